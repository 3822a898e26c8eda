pipeline:
  - {plugin: ruin-recreate, alongside: true}
  - {plugin: branch-cut-and-price}
engine:
  urgent_priority: 1
  ng_max_size: 32
  box_width: 0.01
pricer: {plugin: bucket-graph, heavy_labels: 12}
separators:
  - {plugin: rank1}
branching: [expression, variable]
