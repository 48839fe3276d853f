# The SDR adapter with no radio. In one terminal, and then in another:
#   npx mptc serve --bench devices/sdr/virtual.yaml
#   npx mptc run --bench devices/sdr/virtual.yaml --clause MPT1347:C1.individual-calls
device:
  kind: tsc
  name: Simulated TSC over ZeroMQ
adapter:
  type: sdr
  sampleRateHz: 480 kHz
  receive:
    socket: 127.0.0.1:5328
  send:
    socket: 127.0.0.1:5329
  controlsAt: 127.0.0.1:5327
  transmit: true
  lockStep: true
calibration:
  clockPpm: 0
  phaseUncertaintyDegrees: 0.2
limits:
  dataPpm: { value: 100, source: the simulated bench }
  boundaryPhaseDegrees: { value: 10, source: the simulated bench }
trunking:
  sys: 0x4151
  lz: 3
  la: 6
  channels:
    control: 21
    traffic: [26, 31]
  units: [10/1001, 10/1002, 10/1003, 10/1004, 10/1, 10/8100]
  absentUnits: [10/1099]
