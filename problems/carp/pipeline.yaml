separators:
  - {plugin: odd-cut, priority: 2}
  - {plugin: street-capacity, priority: 2}
  - {plugin: capacity, priority: 2}
  - {plugin: rank1, priority: 1}
