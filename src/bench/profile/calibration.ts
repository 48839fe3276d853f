import { quantity, section } from './values';

/** What is known of the bench itself. */
export const calibration = section({
  /** The uncertainty of the sample clock. */
  clockPpm: quantity('ppm', { min: 0, max: 100_000 }).optional(),
  /** The deviation that full scale stands for in received audio. Without it, levels of audio are NOT_TESTED. */
  fullScaleHz: quantity('Hz', { min: 1 }).optional(),
});
