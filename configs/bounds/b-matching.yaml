# Vehicle routing: the cheapest edges that meet each customer twice, and the depot twice for each route.
pipeline:
  - {plugin: b-matching-bound}
