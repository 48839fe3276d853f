# An HP 8920 test set reads the deviation, through a Prologix GPIB adapter. Its reading stands beside ours in the
# record, and is judged in place of ours if the bench cannot take one.
# This profile has met only a mock. Tune the test set's RF analyser to the radio before the run.
#
# The commands are those of github.com/jelimoore/OpenAutoBench-ng (HP_8900Instrument.cs). *IDN? and SYST:ERR? are
# standard, as is reading a setting back with "?".
device: { kind: radio, name: My radio }
adapter: { type: simulated } # Put your own here.
radio: { signalling: [ffsk, dcs] }
dcs: { code: 023 }

controls:
  instruments:
    hp8920:
      tcp: 127.0.0.1:1234 # A GPIB-Ethernet adapter. For a GPIB-USB one, put "serial: /dev/ttyUSB0".
      gpib: 14 # Leave this out for an instrument that is on the socket or port itself.
      timeoutS: 10 s
      # A serial port also takes baud (9600), dataBits (8), stopBits (1), parity (none) and rtscts (false).
      # `terminator` is lf, crlf or cr. `setUp` lists commands to send on connecting, such as SYST:REM.

  enter-value:
    # `name` is the measurement's, as the report gives it.
    - when: { name: [DCS deviation, deviation for binary 0, deviation for binary 1, data deviation] }
      scpi:
        - { send: DISP RFAN, readBack: none }
        - AFAN:FILT1 '<20Hz HPF'
        - AFAN:FILT2 '15kHz LPF'
        - waitS: 1 s
        - MEAS:AFR:FM?
      # Value; uncertainty; instrument. The 5 % is a stand-in: take yours from the calibration certificate.
      answer: '{reply} Hz; 5 %; {identity}'
    # Every other value that the bench cannot take.
    - operator
