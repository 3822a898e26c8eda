engine:
  box_width: 0.01
  ng_max_size: 20
pricer: {plugin: bucket-graph, heavy_labels: 12, heavy_arcs: 20, overlap: 6}
