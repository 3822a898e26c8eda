engine:
  ng_max_size: 20
