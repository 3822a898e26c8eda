# Vehicle routing by branch and bound on additive bounds (Fischetti, Toth and Vigo 1994); for asymmetric distances.
extends: default
pipeline:
  - {plugin: ruin-recreate, alongside: true}
  - {plugin: additive}
  - {plugin: branch-cut-and-price, instead: true}
