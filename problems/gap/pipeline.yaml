pipeline:
  - {plugin: ejection-chain, alongside: true}
  - {plugin: branch-cut-and-price}
engine: {ng_size: 0, ng_max_size: 0, ascent_steps: 300, exact_columns: 5, heuristic_columns: 5}
pricer: {plugin: bucket-graph, buckets_per_vertex: 8}
early_pricers: [knapsack]
separators: [rank1]
branching: [variable]
heuristics: []
