# Proves optimality by branch-cut-and-price, with a heuristic alongside.
placement: process
pipeline:
  - {plugin: ruin-recreate, alongside: true}
  - {plugin: branch-cut-and-price}
lp: {plugin: clp}
mip: {plugin: cbc}
sat: {plugin: cadical}
pricer: {plugin: bucket-graph}
early_pricers: []
separators:
  - {plugin: capacity}
  - {plugin: rank1}
branching:
  - {plugin: expression}
  - {plugin: cutset}
  - {plugin: variable}
heuristics: []
