# Tours and vehicle routes by cuts on the edges, with a heuristic alongside.
extends: default
pipeline:
  - {plugin: lin-kernighan, alongside: true, share: 0.1}
  - {plugin: ruin-recreate, alongside: true, instead: true}
  - {plugin: branch-cut-and-price, form: two-index, probed_candidates: 10, priced_candidates: 1}
  - {plugin: branch-cut-and-price, instead: true}
separators:
  - {plugin: subtour, priority: 0}
  - {plugin: comb, priority: 0}
  - {plugin: capacity, priority: 0}
  - {plugin: route-length, priority: 0}
branching: [node-set, expression, variable]
heuristics: []
