# Looks for a good solution and proves nothing.
extends: default
pipeline:
  - {plugin: ruin-recreate}
