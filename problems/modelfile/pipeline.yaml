# Nothing here assumes a structure: ruin-recreate checks what it finds against the rows.
pipeline:
  - {plugin: ruin-recreate, alongside: true}
  - {plugin: branch-cut-and-price}
branching: [expression, cutset, variable, resource, ryan-foster]
heuristics: [diving]
