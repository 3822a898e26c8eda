# Arc routing: the linear relaxation of the one-index form, with odd, capacity and disjoint-path cuts.
extends: cut-first
pipeline:
  - {plugin: branch-cut-and-price, form: one-index, max_nodes: 1, tailing_gain: 0.0001, tailing_rounds: 100, idle_rounds: 3, cascade: true, core_columns: 0, variable_fixing: false}
