engine:
  urgent_priority: 2
  rank1_memory: arc
pricer: {plugin: bucket-graph, heavy_labels: 12, heavy_arcs: 20}
