engine:
  urgent_priority: 2
  ng_max_size: 20
separators: [capacity, rank1, route-length]
