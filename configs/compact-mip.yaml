# Assignment problems as one MIP with a variable for each agent and task.
extends: default
pipeline:
  - {plugin: ejection-chain, alongside: true}
  - {plugin: compact-mip}
mip: {cuts: true}
