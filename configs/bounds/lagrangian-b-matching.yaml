# Vehicle routing: the b-matching with prices on capacity cuts.
pipeline:
  - {plugin: lagrangian, relaxation: b-matching, root_only: true}
