# A maker's own codeword and measurement. The variant gives the simulated TSC that codeword:
#   npx mptc run --bench examples/own-message/bench.yaml --spec acme --fault tsc-echoes-spare-codeword
device:
  kind: tsc
  name: Model of the ACME TSC
adapter:
  type: simulated
calibration:
  clockPpm: 0
trunking:
  sys: 0x4151
  channels: { control: 21, traffic: [37, 54] }
  units: [10/1001, 10/1002]
features: acme.feature
steps: steps.ts
