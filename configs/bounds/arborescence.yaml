# Vehicle routing: the cheapest arborescence with an arc from and to the depot for each route, in the better direction.
pipeline:
  - {plugin: arborescence-bound}
