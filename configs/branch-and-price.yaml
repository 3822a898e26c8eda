# The engine without cuts or enumeration, as a baseline.
extends: default
separators: []
engine: {enumeration_paths: 0}
