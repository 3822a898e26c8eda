pipeline:
  - {plugin: lin-kernighan, alongside: true, share: 0.1}
  - {plugin: branch-cut-and-price}
engine:
  tailing_gain: 0.01
  tailing_rounds: 3
  idle_rounds: 2
  priced_candidates: 1
  probed_candidates: 20
separators:
  - {plugin: subtour, priority: 0}
  - {plugin: comb, priority: 0}
branching: [node-set, variable]
heuristics: []
