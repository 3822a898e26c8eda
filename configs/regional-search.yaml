# Improves a first solution of an RCAP or a binary program by branch and bound on small regions (Borndörfer and Reuther 2015).
extends: default
pipeline:
  - {plugin: rcap-repair, first_only: true}
  - {plugin: rcap-sat}
  - {plugin: regional-search}
  - {plugin: binary-regional-search, instead: true}
