# The simulated trunking system controller. `mptc run` tests it when it is given no bench.
device:
  kind: tsc
  name: Simulated TSC
adapter:
  type: simulated
calibration:
  clockPpm: 0
  fullScaleHz: 2500

trunking:
  sys: { net: 0, ndd: 42, lab: 1 }
  lz: 3
  la: 6
  channels:
    control: 21
    traffic: [37, 54, 503]
  units:
    [10/1001, 10/1002, 10/1003, 10/1004, 10/1005, 10/1006, 10/1007, 10/1008, 10/1009, 10/1010, 10/1, 10/8100]
  absentUnits: [10/1099]
  timers:
    inactivityS: 6
    callLimitS: 30
    twS: 20
  options: {}
