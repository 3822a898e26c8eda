pipeline:
  - {plugin: ruin-recreate, alongside: true}
  - {plugin: branch-cut-and-price, form: two-index, max_nodes: 2000, probed_candidates: 10, priced_candidates: 1}
  - {plugin: branch-cut-and-price}
