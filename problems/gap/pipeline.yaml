pipeline:
  - {plugin: ejection-chain, alongside: true}
  - {plugin: branch-cut-and-price}
