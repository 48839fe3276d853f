import { UserError } from '../../../src/errors';

export const MIN_SAMPLE_RATE = 8000;
export const MAX_SAMPLE_RATE = 768_000;
const MAX_CHANNELS = 64;

export interface Audio {
  sampleRate: number;
  channelCount: number;
  /** An array for each channel, valid until the next block. It can be read once. */
  blocks: AsyncIterable<Float32Array[]>;
  /** It is one of a run's own captures, so its tracks are forward and return by turns. */
  isCapture?: boolean;
  /** What an SDR program wrote in the header. It has no `centreHz` if that could not be read. */
  sdr?: { centreHz?: number };
}

/** Something wrong with a file that still leaves audio to read. */
export interface Flaw {
  /** `damaged` means that samples may be missing from the middle, so later times are early. */
  kind: 'cut-off' | 'damaged';
  message: string;
}

export type FlawListener = (flaw: Flaw) => void;

export function damagedNear(name: string, atS: number): Flaw {
  return { kind: 'damaged', message: `${name} is damaged near ${atS.toFixed(1)} s.` };
}

export function cutShort(name: string, readS: number, promisedS: number): Flaw {
  const message = `${name} is cut off or damaged: it gave only ${readS.toFixed(1)} s of ${promisedS.toFixed(1)} s.`;
  return { kind: 'damaged', message };
}

export function unreadable(name: string, cause: string): UserError {
  return new UserError(`Cannot read ${name}: ${cause}.`);
}

export function checkChannelCount(name: string, channelCount: number): void {
  if (Number.isInteger(channelCount) && channelCount >= 1 && channelCount <= MAX_CHANNELS) return;
  throw unreadable(name, `it has ${channelCount} channels, and must have from 1 to ${MAX_CHANNELS}`);
}

export function checkSampleRate(name: string, sampleRate: number): void {
  if (sampleRate >= MIN_SAMPLE_RATE && sampleRate <= MAX_SAMPLE_RATE) return;
  throw unreadable(
    name,
    `its sample rate is ${sampleRate} Hz, and must be from ${MIN_SAMPLE_RATE} to ${MAX_SAMPLE_RATE} Hz. If that is not its true rate, give --rate`,
  );
}
