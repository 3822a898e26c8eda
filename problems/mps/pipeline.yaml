pipeline:
  - {plugin: binary-regional-search, patience: 10, first_nodes: 2000}
  - {plugin: branch-cut-and-price, core_columns: 0, probed_candidates: 10, priced_candidates: 1}
separators: []
branching: [variable]
