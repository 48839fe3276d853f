# A bench profile for mptc. docs/profiles.md describes every key.
device:
  kind: tsc
  name: My TSC
  # serial: A0001
  # firmware: 1.0.0

adapter:
  type: soundcard
  # driver: alsa # pulse (also for PipeWire), alsa, or rtaudio (macOS and Windows).
  # outputDevice: plughw:CARD=USB # "mptc doctor" lists the names. Both must be one card.
  # inputDevice: plughw:CARD=USB
  # A plain cable from an output to an input, by which the bench times itself. The left channel is 1.
  loopback: { output: 2, input: 2 }
  # One for each radio channel, in the order of "trunking.channels": the control channel first.
  # A call needs a lane for its traffic channel, and so a card with more than two channels.
  lanes:
    - { output: 1, input: 1 }
    # - { output: 3, input: 3 }
    # To key a transmitter of the bench's own, add to its lane: ptt: { serial: /dev/ttyUSB0, line: rts }

# What the TSC is set up to do. These values are examples: change each to the TSC's own.
trunking:
  sys: 0x5109 # The system identity code.
  channels: # CHAN values. "channel 69" and "201.35 MHz" are read too.
    control: 11
    traffic: [12]
  # Addresses (prefix/ident) that the TSC serves and no real radio is using. Some scenarios need more.
  units: [10/1001, 10/1002, 10/1003, 10/1004]
  absentUnits: [10/1099] # Known to the TSC, but nobody answers.
  timers:
    # inactivityS: 6 # It clears a silent call after this long.
    # callLimitS: 180 # It clears any call after this long.
    twS: 60
  options: # The standard options that it claims. Any other is OPTION_NOT_FITTED.
    # Each is "true", or a section of the settings that docs/options/ describes.
    # security: true
    # callRestriction: true
    # twoBaseCalls: true
    # interprefixCalls: true
    # conversationalGroupCalls: true
    # announcementGroupCalls: true
    # systemWideCalls: true
    # lineUnitCalls: true
    # pabxCalls: true
    # callsFromPstn: true
    # prearrangedPstnCalls: true
    # generalPstnCalls: true
    # statusCalls: true
    # shortData: true
    # nonStandardData: true
    # callBack: true
    # includeCalls: true
    # emergencyCalls: true
    # callDiversion: true
    # callQueueing: true
    # setUpProgress: true
    # maintMessages: true
    # trafficChannelReplacement: true
    # fallBack: true
    # registration: true
    # broadcasts: true
    # standardData: true

# What is known of the bench. "mptc doctor --tone ... --save" measures both, and writes them here.
calibration:
  # clockPpm: 20 # Left out, it counts as 1000 ppm, which is too coarse to judge a bit rate.
  # fullScaleHz: 5 kHz # The deviation that full scale stands for. Left out, levels are NOT_TESTED.

# What an engineer would do by hand. "mptc list controls" names them all.
controls:
  # "operator" asks at the terminal for those that are not named here. "none" leaves them NOT_TESTED.
  default: operator
  # restart-control-channel: { command: ./restart.sh }
