pipeline:
  - {plugin: ruin-recreate, alongside: true, first_run: 40}
  - plugin: branch-cut-and-price
    sketch_rounds: 30
    ng_size: 4
    ng_max_size: 10
    heuristic_columns: 100
    idle_rounds: 2
    tailing_gain: 0.12
    tailing_rounds: 1
    rough_share: 0.15
    reduction_step: 0.3
    enumeration_labels: 50000
    rank1_memory: vertex
    soft_pricing_work: 25000
    hard_pricing_work: 1000000
pricer: {plugin: bucket-graph, overlap: 10}
separators:
  - {plugin: odd-cut, priority: 3, max_cuts: 50}
  - {plugin: street-capacity, priority: 3, max_cuts: 20}
  - {plugin: capacity, priority: 2, max_cuts: 20}
  - {plugin: rank1, priority: 1, max_per_set: 3}
