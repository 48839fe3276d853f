# The mpt1327 TSC of osmocom-analog, on a PulseAudio null sink with eight channels.
# docs/other-tscs.md lists what was found. Start the TSC with ALSA devices for the three pairs of channels:
#   mpt1327 -B MPT1343/2 -N 0 42 1 -S timeout=5 -S per=2 -r 15 -i 10 -b 80 -k 78 -T CC -a radio1 \
#     -k 94 -T TC -a radio2 -k 111 -T TC -a radio3 -c headset --call-samplerate 8000 --call-buffer 120
device:
  kind: tsc
  name: osmocom-analog mpt1327
  firmware: 6cd2c3e

adapter:
  type: soundcard
  outputDevice: bench
  inputDevice: bench.monitor
  roundTripMs: 35
  lanes: # The TSC hears channels 1, 3 and 5 of the sink, and sends on 2, 4 and 6.
    - { output: 1, input: 2 }
    - { output: 3, input: 4 }
    - { output: 5, input: 6 }
  loopback: { output: 7, input: 7 }

# The TSC and the bench share the sink's clock, and nothing analogue lies between them.
calibration:
  clockPpm: 0
  fullScaleHz: 2500
  sendFullScaleHz: 2500
  phaseUncertaintyDegrees: 0.2

trunking:
  sys: { net: 0, ndd: 42, lab: 1 }
  # It has no zones or areas, and serves any address, so these are our own choice.
  lz: 3
  la: 6
  units:
    [
      10/1001,
      10/1002,
      10/1003,
      10/1004,
      10/1005,
      10/1006,
      10/1007,
      10/1008,
      10/1009,
      10/1010,
      10/1,
      10/8100,
      20/2001,
      20/2002,
    ]
  absentUnits: [10/1099]
  groups: [10/6001, 20/6002]
  channels:
    control: 21 # Its channel 78.
    traffic: [37, 54] # Its channels 94 and 111.
  timers:
    inactivityS: 5 # Its "timeout".
    # It queues nothing, so short waits lose nothing and save time.
    setUpS: 6
    twS: 10
    tjS: 10
  options:
    registration: true
    interprefixCalls: true
    conversationalGroupCalls: true
    systemWideCalls: true
    emergencyCalls: true
    maintMessages: { broadcast: { everyS: 2, periodicS: 2 } }
    pabxCalls: { exchanges: [1, 2, 3, 4], extensions: [1000, 8999], longNumber: 720045196 }
    prearrangedPstnCalls:
      numbers: # It passes on the ident's index, 1 to 15, for its call control to translate.
        - { caller: 10/1001, ident: 8121, number: 1 }
        - { caller: 10/1001, ident: 8135, number: 15 }
    generalPstnCalls:
      numbers: [163296078, 1632 960 789, 1632 960 789 1234567890 98765432101]

retries: 4

# The line is the TSC's console and headset. Give commands in place of the operator for an unattended run.
controls:
  default: operator
