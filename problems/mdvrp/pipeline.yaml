engine:
  urgent_priority: 2
  box_width: 0.01
  ng_max_size: 16
