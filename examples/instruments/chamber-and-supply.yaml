# A Watlow F4T chamber controller and a Keysight N5767A supply set the test conditions.
# This profile has met only a mock. Watch its first run with the radio disconnected.
#
# The chamber's commands are those of github.com/PaulNongL/WatlowF4TscpiLibrary (f4tscpi/f4t_interface.py), and the
# supply's those of PyMeasure (keysightN5767A.py). *IDN? and SYST:ERR? are standard.
device: { kind: radio, name: My radio }
adapter: { type: simulated } # Put your own here.
radio: { signalling: [ffsk] }
power: { source: lead-acid, nominalV: 12 V }

controls:
  instruments:
    chamber:
      tcp: 127.0.0.1:5025 # Its address.
      errors: none # The query for the error queue, SYST:ERR? by default. The source shows none.
    supply:
      tcp: 127.0.0.1:5026 # Its address.
      timeoutS: 5 s # For each reply.

  set-conditions:
    instrument: chamber # For the steps that name no other.
    scpi:
      # Event output 2 is wired to the radio's PTT, for the warm-up. It comes first, so that going back to normal unkeys.
      - ':OUTPUT2:STATE OFF'
      # The F4T may be set to Fahrenheit.
      - { ask: ':UNIT:TEMPERATURE?', until: C, timeoutS: 1 s, everyS: 1 s }
      # A command is read back by its header with "?". `readBack` gives another query, or none; `expect` another
      # answer; and `within` a tolerance other than 0.1 % (0.5 at most).
      - ':SOURCE:CLOOP1:SPOINT {temperatureC}'
      - { instrument: supply, send: ':OUTP 0', when: { soakS: not 0 } }
      - { instrument: supply, send: ':VOLT {supplyV} V', within: 0.02 }
      # Asked every 5 s until it is there, for 2 h at most. When the run ends, nothing waits for this.
      - { ask: ':SOURCE:CLOOP1:PVALUE?', until: '{temperatureC}', within: 1, everyS: 5 s, timeoutS: 2 h }
      - waitS: '{soakS}'
      - { instrument: supply, send: ':OUTP 1' }
      - { send: ':OUTPUT2:STATE ON', when: { warmUpTransmitS: not 0 } }
      - waitS: '{warmUpTransmitS}'
      - ':OUTPUT2:STATE OFF'
      - waitS: '{warmUpReceiveS}'
      - { ask: ':SOURCE:CLOOP1:PVALUE?', as: celsius }
      - { instrument: supply, ask: 'MEAS:VOLT?', as: volts }
    answer: '{celsius} C {volts} V'
