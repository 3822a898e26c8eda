pipeline:
  - {plugin: rcap-repair, alongside: true, share: 0.15}
  - {plugin: rcap-sat}
  - {plugin: rcap-columns}
  - {plugin: rcap-branch-and-bound, alongside: true, share: 0.4, regional_search: false}
  - {plugin: branch-cut-and-price}
engine: {ng_size: 0, ng_max_size: 16}
early_pricers: [timeline]
separators: [rank1]
branching: [expression, variable, resource]
heuristics: [diving]
