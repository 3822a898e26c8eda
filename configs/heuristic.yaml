# Looks for a good solution with whichever heuristic fits the problem, and proves nothing.
extends: default
pipeline:
  - {plugin: ruin-recreate}
  - {plugin: fit-decreasing}
  - {plugin: ejection-chain}
  - {plugin: lin-kernighan}
