import { choice, quantity, section } from './values';

/** What full scale stands for on an audio lane whose scale is not declared, where no level is being measured. */
export const DEFAULT_FULL_SCALE_HZ = 2500;
/** The IQ amplitude of what we send when its level does not matter. It leaves room for AM. */
export const STRONG_SIGNAL = 0.5;
const UNDECLARED_CLOCK_PPM = 1000;

/** What is known of the bench itself. */
export const calibration = section({
  /** The uncertainty of the sample clock. */
  clockPpm: quantity('ppm', { min: 0, max: 100_000 }).optional(),
  /** The uncertainty of an SDR's tuning, if it is not that of the sample clock. */
  carrierPpm: quantity('ppm', { min: 0, max: 100_000 }).optional(),
  /** The deviation that full scale stands for in received audio. Without it, levels of audio are NOT_TESTED. */
  fullScaleHz: quantity('Hz', { min: 1 }).optional(),
  /** The deviation that full scale causes in the audio that we send. */
  sendFullScaleHz: quantity('Hz', { min: 1 }).optional(),
  /** For an AM radio: the depth that full scale stands for in received audio. */
  fullScalePercent: quantity('%', { min: 1 }).optional(),
  /** For an AM radio: the depth that full scale causes in the audio that we send. */
  sendFullScalePercent: quantity('%', { min: 1 }).optional(),
  /** The uncertainty of those four scales, at any audio frequency. */
  modulationUncertaintyPercent: quantity('%', { min: 0, max: 100 }).default(3),
  /** How far the received audio path may shift the phase at FFSK element boundaries. */
  phaseUncertaintyDegrees: quantity('degrees', { min: 0, max: 90 }).optional(),
  /** The emf at the device's antenna socket when we send IQ of amplitude 1. Without it, RF levels are NOT_TESTED. */
  sendFullScaleDbuv: quantity('dBuV', { min: -20, max: 160 }).optional(),
  /** The uncertainty of that level. */
  levelUncertaintyDb: quantity('dB', { min: 0, max: 40 }).default(2),
  /** Which of the two measures held selcall tones, on a bench that gives both. Audio is less work. */
  heldTones: choice(['iq', 'audio']).default('iq'),
  /** The normal test conditions, for a bench with no set-conditions control to report them. */
  temperatureC: quantity('C', { min: -60, max: 100 }).optional(),
  humidityPercent: quantity('%', { min: 0, max: 100 }).optional(),
  supplyV: quantity('V', { min: 0.5, max: 1000 }).optional(),
});

export function clockPpm({ calibration }: { calibration: { clockPpm?: number } }): number {
  return calibration.clockPpm ?? UNDECLARED_CLOCK_PPM;
}
