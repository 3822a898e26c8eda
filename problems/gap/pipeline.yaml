pipeline:
  - {plugin: ejection-chain, alongside: true, share: 0.5}
  - {plugin: compact-mip, min_sets_per_graph: 30, nodes: 20000}
  - {plugin: branch-cut-and-price}
engine:
  ng_size: 0
  ng_max_size: 0
  ascent_steps: 200
  exact_columns: 5
  heuristic_columns: 5
  tailing_gain: 0.06
  tailing_rounds: 1
  probed_candidates: 10
mip: {cuts: true}
pricer: {plugin: bucket-graph, buckets_per_vertex: 8}
early_pricers: [knapsack]
separators: [rank1]
branching: [variable]
heuristics: []
