pipeline:
  - {plugin: ruin-recreate, alongside: true}
  - {plugin: branch-cut-and-price, form: two-index, max_nodes: 500, max_root_gap: 0.035, probed_candidates: 10, priced_candidates: 1}
  - {plugin: branch-cut-and-price}
