# Vehicle routing: the assignment, then disjunctions, then minimum cost flows, each on the costs left over.
pipeline:
  - {plugin: additive, root_only: true}
