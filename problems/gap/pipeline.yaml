pipeline:
  - {plugin: branch-cut-and-price}
