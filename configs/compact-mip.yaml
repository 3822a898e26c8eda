# Assignment problems as one MIP with a variable for each agent and task.
extends: default
pipeline:
  - {plugin: ejection-chain, alongside: true, proof_share: 0}
  - {plugin: compact-mip}
mip: {cuts: true}
