pipeline:
  - {plugin: rcap-repair, alongside: true, share: 0.3}
  - {plugin: rcap-sat}
  - {plugin: branch-cut-and-price}
engine: {ng_size: 0, ng_max_size: 16}
separators: [rank1]
branching: [expression, variable, resource]
heuristics: [diving]
