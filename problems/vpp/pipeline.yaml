pipeline:
  - {plugin: fit-decreasing, alongside: true}
  - {plugin: branch-cut-and-price, safe_bounds: true, ng_size: 0, ng_max_size: 0, probed_candidates: 10, mip_paths: 100}
pricer: {plugin: bucket-graph, buckets_per_vertex: 8}
separators: [rank1]
branching: [resource, ryan-foster]
heuristics: [diving]
