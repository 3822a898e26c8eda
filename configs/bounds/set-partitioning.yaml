# The root of the engine, with its cuts.
pipeline:
  - {plugin: branch-cut-and-price, max_nodes: 1, enumeration_paths: 0, safe_bounds: true}
heuristics: []
