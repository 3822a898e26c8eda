pipeline:
  - {plugin: fit-decreasing, alongside: true}
  - {plugin: branch-cut-and-price}
