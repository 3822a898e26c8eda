# Looks for a good solution with whichever heuristic fits the problem, and proves nothing.
extends: default
pipeline:
  - {plugin: ruin-recreate}
  - {plugin: fit-decreasing, instead: true}
  - {plugin: ejection-chain, instead: true}
  - {plugin: lin-kernighan, instead: true}
  - {plugin: black-white, instead: true}
  - {plugin: rcap-repair, instead: true}
  - {plugin: park-and-loop-search, instead: true}
  - {plugin: binary-regional-search, instead: true}
