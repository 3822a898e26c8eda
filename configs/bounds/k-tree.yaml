# Vehicle routing: the cheapest connected graph with as many edges as a solution, and as many at the depot.
pipeline:
  - {plugin: k-tree-bound}
