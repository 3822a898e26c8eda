pipeline:
  - {plugin: ruin-recreate, alongside: true}
  - {plugin: branch-cut-and-price}
engine:
  ng_max_size: 32
separators:
  - {plugin: rank1}
branching: [expression, variable]
