# A TSC with two radio channels, wired at audio to a card with four inputs and four outputs.
# See docs/adapters/soundcard.md.
device:
  kind: tsc
  name: Hilltop site controller

adapter:
  type: soundcard
  driver: alsa
  outputDevice: plughw:CARD=USB
  inputDevice: plughw:CARD=USB
  # A plain cable from output 4 to input 4.
  loopback: { output: 4, input: 4 }
  lanes:
    # The control channel, through a radio of the bench's own that RTS keys.
    - { output: 1, input: 1, ptt: { serial: /dev/ttyUSB0, line: rts } }
    # The traffic channel, wired straight to the TSC.
    - { output: 2, input: 2, outputGainDb: -6 }

controls:
  default: operator

trunking:
  sys: 0x5109
  channels:
    control: 11
    traffic: [12]
  units: [10/1001, 10/1002, 10/1003, 10/1004]
  absentUnits: [10/1099]
