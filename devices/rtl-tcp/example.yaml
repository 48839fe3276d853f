# A TSC heard through an RTL-SDR dongle. Start "rtl_tcp" first. Scenarios that must transmit are NOT_TESTED.
device:
  kind: tsc
  name: TSC on an RTL-SDR
adapter:
  type: rtl-tcp
  address: 127.0.0.1:1234
  sampleRateHz: 960 kHz
  receive:
    gainDb: 20
  correctionPpm: 0
calibration:
  # What is left after the correction. A dongle without a TCXO may be 100 ppm out.
  clockPpm: 100
trunking:
  sys: 0x4151
  channels:
    control: 201.4625 MHz
