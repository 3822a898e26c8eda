# Proves optimality on the task graph, with a heuristic alongside.
extends: default
