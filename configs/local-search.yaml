# Improves a first RCAP solution by the primal Hungarian method with flips (Reuther 2014).
extends: default
pipeline:
  - {plugin: rcap-repair, first_only: true}
  - {plugin: rcap-sat}
  - {plugin: local-search}
