import type { z } from 'zod';
import { quantity, section, text, type Range } from './values';

/** A figure, and the document and clause that it was taken from. */
function stated(unit: string, range: Range): z.ZodType<{ value: number; source: string } | undefined> {
  return section({ value: quantity(unit, range), source: text }).optional();
}

const level = stated('dBuV', { min: -30, max: 60 });

/** Limits that belong to documents which we do not hold. Until one is set, its default applies and is provisional. */
export const limits = section({
  /** The tolerance on a TSC's bit rate and tones (MPT 1323 6.2). */
  dataPpm: stated('ppm', { min: 0.001, max: 100_000 }),
  /** The tolerance on phase at FFSK element boundaries (MPT 1323 6.2). */
  boundaryPhaseDegrees: stated('degrees', { min: 0.1, max: 80 }),
  /** How far transmitted speech may depart from a phase modulation characteristic (MPT 1323). */
  speechResponseDb: stated('dB', { min: 0.1, max: 20 }),
  /** The level at which a TSC must receive 80 % of messages (MPT 1343). */
  dataReceptionDbuv: level,
  /** The maximum usable sensitivity of the receiver's own standard, under normal conditions. */
  usableSensitivityDbuv: level,
  /** The same under extreme conditions. */
  usableSensitivityExtremeDbuv: level,
  /** False responses an hour with no message sent, as maker and user agree (MPT 1317 7.2.2). */
  falseResponsesPerHour: stated('', { min: 0, max: 100_000 }),
  /** Messages that may be answered wrongly, as maker and user agree (MPT 1317 7.2.2). */
  wrongResponsesPercent: stated('%', { min: 0, max: 100 }),
  /** The extreme temperatures of MPT 1323 2.4, or of the equipment's own standard. */
  extremes: section({
    lowC: quantity('C', { min: -60, max: 15 }),
    highC: quantity('C', { min: 35, max: 100 }),
    source: text,
  }).optional(),
});
