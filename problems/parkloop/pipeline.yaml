pipeline:
  - {plugin: park-and-loop-search, alongside: true, share: 0.05}
  - {plugin: branch-cut-and-price, core_columns: 0, probed_candidates: 6, priced_candidates: 1, probe_pivots: 20, tailing_gain: 0.05, tailing_rounds: 1, idle_rounds: 2}
separators: [park-and-loop]
branching: [expression, variable]
