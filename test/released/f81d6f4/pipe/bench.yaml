# npx mptc run --bench examples/python-device/bench.yaml --clause MPT1347:C1.data-tolerances
device:
  kind: tsc
  name: Idle control channel in Python
adapter:
  type: pipe
  command: python3 device.py
calibration:
  # In lock-step the device and the tester share one sample clock, and nothing lies between them.
  clockPpm: 0
  fullScaleHz: 2500
  phaseUncertaintyDegrees: 0
limits:
  # Take yours from MPT 1323 6.2. While a limit is provisional, a value beyond it is INCONCLUSIVE.
  dataPpm: { value: 100, source: this example }
  boundaryPhaseDegrees: { value: 10, source: this example }
trunking:
  sys: 0x4151
  channels:
    control: 21
