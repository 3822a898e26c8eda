# Arc routing on the street network: cuts on the one-index form first, then branch-and-price with those that bind.
extends: default
pipeline:
  - {plugin: ruin-recreate, alongside: true}
  - {plugin: branch-cut-and-price, form: one-index, max_nodes: 1, tailing_gain: 0.0001, tailing_rounds: 100, idle_rounds: 3, cascade: true, core_columns: 0, variable_fixing: false}
  - {plugin: branch-cut-and-price, form: streets, soft_pricing_work: 30000, ng_size: 0, ng_max_size: 8, arc_elimination: false, enumeration_paths: 0}
pricer: {plugin: sparse}
separators:
  - {plugin: odd-cut, priority: 3}
  - {plugin: street-capacity, priority: 3}
  - {plugin: disjoint-paths, priority: 2}
  - {plugin: exact-street-capacity, priority: 1}
branching:
  - {plugin: expression}
  - {plugin: street-degree}
  - {plugin: street-flow}
  - {plugin: follower}
heuristics:
  - {plugin: follower-routes}
