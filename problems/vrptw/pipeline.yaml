pipeline:
  - {plugin: ruin-recreate, alongside: true}
  - {plugin: branch-cut-and-price}
engine:
  box_width: 0.01
pricer: {plugin: bucket-graph, heavy_labels: 12, heavy_arcs: 20}
