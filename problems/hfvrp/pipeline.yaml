pipeline:
  - {plugin: ruin-recreate, alongside: true}
  - {plugin: branch-cut-and-price}
