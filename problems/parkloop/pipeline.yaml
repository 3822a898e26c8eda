pipeline:
  - {plugin: park-and-loop-search, alongside: true, share: 0.05}
  - {plugin: branch-cut-and-price, core_columns: 0, probed_candidates: 10, priced_candidates: 1}
separators: [park-and-loop]
branching: [expression, variable]
