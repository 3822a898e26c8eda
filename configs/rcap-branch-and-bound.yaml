# Proves an RCAP optimum by branch and bound on assignment bounds (Borndörfer and Reuther 2015).
extends: default
pipeline:
  - {plugin: rcap-repair, first_only: true}
  - {plugin: rcap-sat}
  - {plugin: rcap-branch-and-bound}
