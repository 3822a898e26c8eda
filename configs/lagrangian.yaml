# Vehicle routing by branch and bound on Lagrangian bounds (Fisher 1994, Miller 1995); for symmetric distances.
extends: default
pipeline:
  - {plugin: ruin-recreate, alongside: true}
  - {plugin: lagrangian}
  - {plugin: additive, instead: true}
  - {plugin: branch-cut-and-price, instead: true}
