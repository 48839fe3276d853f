# A TSC on a full-duplex SDR. Read docs/adapters/sdr.md before you connect anything.
device:
  kind: tsc
  name: TSC on an SDR
adapter:
  type: sdr
  # As "SoapySDRUtil --find" prints them.
  soapy: driver=lime
  sampleRateHz: 960 kHz
  receive:
    gainDb: 10
  send:
    gainDb: 0
  # Make this true only when the SDR and the TSC are joined by cable and attenuators, with no antenna.
  transmit: false
  roundTripMs: 20
calibration:
  # The tolerance of the SDR's reference.
  clockPpm: 2
trunking:
  sys: 0x4151
  # The SDR is tuned from these, by the Band III plan unless you give another.
  channels:
    control: 21
    traffic: [27, 33]
  units: [10/1001, 10/1002, 10/1003, 10/1004]
