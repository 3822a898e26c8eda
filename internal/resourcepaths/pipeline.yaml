pipeline:
  - {plugin: rcap-branch-and-bound, alongside: true, share: 0.3}
  - {plugin: rcap-repair, alongside: true, share: 0.1}
  - {plugin: rcap-sat}
  - {plugin: rcap-columns}
  - {plugin: branch-cut-and-price}
engine: {ng_size: 0, ng_max_size: 16}
early_pricers: [timeline]
separators: [rank1]
branching: [expression, variable, resource]
heuristics: [diving]
