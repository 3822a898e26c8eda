# Arc routing: the root of branch-and-price on the street network with ng-routes, after the cuts of the one-index form.
extends: cut-first
pipeline:
  - {plugin: branch-cut-and-price, form: one-index, max_nodes: 1, tailing_gain: 0.0001, tailing_rounds: 100, idle_rounds: 3, cascade: true, core_columns: 0, variable_fixing: false}
  - {plugin: branch-cut-and-price, form: streets, max_nodes: 1, tailing_gain: 0.005, soft_pricing_work: 30000, ng_size: 0, ng_max_size: 8, arc_elimination: false, enumeration_paths: 0}
pricer: {relaxation: ng}
heuristics: []
