# Tours by subtour and comb cuts on the edges, with a local search alongside.
extends: default
pipeline:
  - {plugin: lin-kernighan, alongside: true, share: 0.1}
  - {plugin: branch-cut-and-price}
separators:
  - {plugin: subtour, priority: 0}
  - {plugin: comb, priority: 0}
branching: [node-set, variable]
heuristics: []
