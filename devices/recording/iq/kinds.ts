import { extname } from 'node:path';
import type { FlawListener } from '../audio/audio';
import type { Encoding } from '../audio/pcm';

/** By --format, or else by the file's extension. */
const RAW_FORMATS: Record<string, Encoding> = {
  cu8: 'u8',
  cs8: 's8',
  cs16: 's16',
  cf32: 'f32',
  cfile: 'f32',
};

export interface IqOptions {
  /** Says that the two tracks of a WAV file are I and Q. Each option below says so too. */
  iq?: boolean;
  centre?: number;
  /** The channels to take: from the centre, or as frequencies. With neither, the one at the centre. */
  offset?: number[];
  frequency?: number[];
  rate?: number;
  format?: string;
  /** The least rate that each channel should have. */
  minSampleRate?: number;
  onFlaw?: FlawListener;
}

export function isSigmf(path: string): boolean {
  return /\.sigmf(-meta|-data)?$/.test(path);
}

export function rawEncoding(
  path: string,
  { format = extname(path).slice(1) }: IqOptions,
): Encoding | undefined {
  const name = format.toLowerCase();
  return Object.hasOwn(RAW_FORMATS, name) ? RAW_FORMATS[name] : undefined;
}

export function isIq(path: string, options: IqOptions): boolean {
  const { iq, centre, offset, frequency } = options;
  return (iq ?? centre ?? offset ?? frequency ?? rawEncoding(path, options)) !== undefined || isSigmf(path);
}
