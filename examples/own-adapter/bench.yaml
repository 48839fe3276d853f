# A bench with its own adapter, feature and steps:
#   npx mptc run --bench examples/own-adapter/bench.yaml --spec acme
device:
  kind: radio
  name: Model of the ACME repeater
adapter:
  type: module
  path: repeater.ts
  options:
    gain: 1.05
features: repeater.feature
steps: steps.ts
