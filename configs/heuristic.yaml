# Looks for a good solution with whichever heuristic fits the problem. It need not end with a proof.
extends: default
pipeline:
  - {plugin: ruin-recreate}
  - {plugin: fit-decreasing, instead: true}
  - {plugin: ejection-chain, instead: true, proof_share: 0.5}
  - {plugin: lin-kernighan, instead: true}
  - {plugin: black-white, instead: true}
  - {plugin: rcap-repair, instead: true}
  - {plugin: park-and-loop-search, instead: true}
  - {plugin: binary-regional-search, instead: true}
