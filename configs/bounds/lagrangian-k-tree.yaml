# Vehicle routing: the K-tree with prices on degrees and capacity cuts.
pipeline:
  - {plugin: lagrangian, relaxation: k-tree, root_only: true}
