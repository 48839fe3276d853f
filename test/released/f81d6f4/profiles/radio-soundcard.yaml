# A bench profile for mptc. docs/profiles.md describes every key.
device:
  kind: radio
  name: My radio
  # serial: A0001
  # firmware: 1.0.0

adapter:
  type: soundcard
  # driver: alsa # pulse (also for PipeWire), alsa, or rtaudio (macOS and Windows).
  # outputDevice: plughw:CARD=USB # "mptc doctor" lists the names. Both must be one card.
  # inputDevice: plughw:CARD=USB
  # A plain cable from an output to an input, by which the bench times itself. The left channel is 1.
  loopback: { output: 2, input: 2 }
  # The radio channel: flat audio to a signal generator, and from a modulation meter.
  lanes:
    - { output: 1, input: 1 }
    # - { role: line, output: 3, input: 3 } # The radio's microphone input and speaker output.
    # To key a transmitter of the bench's own, add to its lane: ptt: { serial: /dev/ttyUSB0, line: rts }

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
  default: operator
  # transmit: { command: ./transmit.sh }
