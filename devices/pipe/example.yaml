# A TSC behind the pipe adapter. As it stands, the device is the simulated one in a process of its own:
#   npx mptc run --bench devices/pipe/example.yaml
device:
  kind: tsc
  name: Host build of a TSC
adapter:
  type: pipe
  # Put your own program here. It runs in this file's folder.
  command: node ../../bin/mptc.js serve --bench example.yaml
  # Or, for one that is already listening:
  # address: 127.0.0.1:5327
  timeoutS: 30
calibration:
  # In lock-step the device and the tester share one sample clock, and nothing lies between them.
  clockPpm: 0
  fullScaleHz: 2500
  phaseUncertaintyDegrees: 0
trunking:
  sys: 0x4151
  lz: 3
  la: 6
  channels:
    control: 21
    traffic: [27, 33]
  units: [10/1001, 10/1002, 10/1003, 10/1004, 10/1, 10/8100]
  absentUnits: [10/1099]
