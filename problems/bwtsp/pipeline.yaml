pipeline:
  - {plugin: black-white, alongside: true}
  - {plugin: branch-cut-and-price}
separators:
  - {plugin: subtour, priority: 0}
  - {plugin: capacity, priority: 0}
  - {plugin: comb, priority: 0}
  - {plugin: rank1}
branching: [node-set, variable]
