# The simulated radio. Copy this file as a start for a real one, and take out what you have not calibrated.
device:
  kind: radio
  name: Simulated radio
adapter:
  type: simulated

radio:
  spacingHz: 12.5 kHz
  modulation: fm
  ratedPowerW: 25 W
  signalling: [ffsk, ccir, eea, zvei, dzvei, dcs]
selcall:
  code: 12345
  callIntervalS: 50 ms
dcs:
  code: 023
power:
  source: lead-acid
  nominalV: 12 V

calibration:
  clockPpm: 0.5
  fullScaleHz: 5 kHz
  sendFullScaleHz: 5 kHz
  fullScalePercent: 100
  sendFullScalePercent: 100
  modulationUncertaintyPercent: 1
  phaseUncertaintyDegrees: 0.2
  sendFullScaleDbuv: 100
  levelUncertaintyDb: 0.2
  heldTones: audio

# These figures are the simulated bench's own, so that each can be seen to fail. They are not those of any standard.
limits:
  boundaryPhaseDegrees: { value: 10, source: the simulated bench }
  usableSensitivityDbuv: { value: 6, source: the simulated bench }
  usableSensitivityExtremeDbuv: { value: 12, source: the simulated bench }
  falseResponsesPerHour: { value: 600, source: the simulated bench }
  wrongResponsesPercent: { value: 5, source: the simulated bench }
  extremes: { lowC: -10, highC: 55, source: the simulated bench }
