# The simulated TSC across a virtual sound card. Give this one profile to both "mptc serve" and "mptc run".
# docs/adapters/soundcard.md shows how to make the card.
device:
  kind: tsc
  name: Simulated TSC on a null sink

adapter:
  type: soundcard
  driver: pulse
  outputDevice: bench
  inputDevice: bench.monitor
  # Each channel of a null sink is a cable from its output to its input, so each direction needs its own.
  lanes:
    - { output: 1, input: 2 }
    - { output: 3, input: 4 }
    - { output: 5, input: 6 }
  loopback: { output: 7, input: 7 }
  heartbeat: 8
  # Long enough for a busy machine. The TSC answers up to two slots later for it.
  serveRoundTripMs: 200

calibration:
  # Both ends count the same frames.
  clockPpm: 0
  fullScaleHz: 2500
  sendFullScaleHz: 2500
  phaseUncertaintyDegrees: 0.2

limits:
  dataPpm: { value: 100, source: the simulated bench }
  boundaryPhaseDegrees: { value: 10, source: the simulated bench }

trunking:
  sys: { net: 0, ndd: 42, lab: 1 }
  lz: 3
  la: 6
  channels:
    control: 21
    traffic: [37, 54]
  units: [10/1001, 10/1002, 10/1003, 10/1004, 10/1005, 10/1006, 10/1007, 10/1008, 10/1, 10/8100]
  absentUnits: [10/1099]
  timers:
    inactivityS: 6
    callLimitS: 30
    twS: 20
