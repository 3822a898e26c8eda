# The cheapest partition of the RCAP graph into cycles, whatever they consume.
pipeline: [assignment-bound]
