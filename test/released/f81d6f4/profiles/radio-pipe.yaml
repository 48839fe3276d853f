# A bench profile for mptc. docs/profiles.md describes every key.
device:
  kind: radio
  name: My radio
  # serial: A0001
  # firmware: 1.0.0

adapter:
  type: pipe
  command: ./my-device # Run in this folder. It exchanges samples on its standard input and output.
  # address: 127.0.0.1:5327 # In place of "command", for a program that is already running.

# What the radio is. These values are examples: change each to the radio's own.
radio:
  spacingHz: 12.5 kHz
  modulation: fm
  signalling: [ffsk] # Any of ffsk, ccir, eea, zvei, dzvei and dcs. The rest are OPTION_NOT_FITTED.
  # ratedPowerW: 25

# The extreme test voltages come from this.
# power: { source: lead-acid, nominalV: 12 }

# What is known of the bench. "mptc doctor --tone ... --save" measures both, and writes them here.
calibration:
  # clockPpm: 20 # Left out, it counts as 1000 ppm, which is too coarse to judge a bit rate.
  # fullScaleHz: 5 kHz # The deviation that full scale stands for. Left out, levels are NOT_TESTED.

# What an engineer would do by hand. "mptc list controls" names them all.
controls:
  # "operator" asks at the terminal for those that are not named here. "none" leaves them NOT_TESTED.
  default: none
  # transmit: { command: ./transmit.sh }
