import { basename, extname } from 'node:path';
import type { AudioOptions } from '../audio/open';
import type { Encoding } from '../audio/pcm';

/** By --format, or else by the file's extension. */
const RAW_FORMATS = new Map<string, Encoding>([
  ['cu8', 'u8'],
  ['complex16u', 'u8'],
  ['cs8', 's8'],
  ['complex16s', 's8'],
  ['cu16', 'u16'],
  ['cs16', 's16'],
  ['cs32', 's32'],
  ['cf32', 'f32'],
  ['cfile', 'f32'],
  ['complex', 'f32'],
  ['cf64', 'f64'],
]);
const GQRX = /gqrx_\d+_\d+_(\d+)_(\d+)_fc/i;
const QUANTITY = /(?<![a-z\d]|\d\.)(\d+(?:\.\d+)?)([kMG]?)(Hz|sps)?(?![a-z\d])/gi;
const PREFIXES: Record<string, number> = { '': 1, k: 1e3, m: 1e6, g: 1e9 };
/** A smaller number of bare megas is more likely to be a sample rate. */
const LOWEST_BARE_CENTRE_HZ = 25e6;

export interface IqOptions extends AudioOptions {
  /** Says that the two tracks of the file are I and Q. Each of the next four says so too. */
  iq?: boolean;
  swapIq?: boolean;
  centre?: number;
  /** The channels to take: from the centre, or as frequencies. With neither, they are looked for. */
  offset?: number[];
  frequency?: number[];
}

/** What an SDR program's choice of name says about a file. */
export interface Named {
  encoding?: Encoding;
  sampleRate?: number;
  centreHz?: number;
  /** For a file that could hold either. */
  holds?: 'iq' | 'audio';
}

export function isSigmf(path: string): boolean {
  return /\.sigmf(-meta|-data)?$/i.test(path);
}

export function saysIq({ iq, swapIq, centre, offset, frequency }: IqOptions): boolean {
  return (iq ?? swapIq ?? centre ?? offset ?? frequency) !== undefined;
}

/** As in SDR#'s `_201412500Hz_IQ.wav`, SDR++'s `baseband_201412500Hz_` and rtl_433's `_433.92M_250k.cu8`. */
export function readName(path: string, { format }: IqOptions): Named {
  const name = basename(path);
  const gqrx = GQRX.exec(name);
  const named: Named = gqrx ? { centreHz: Number(gqrx[1]), sampleRate: Number(gqrx[2]) } : {};
  for (const [, digits, prefix, unit] of name.matchAll(QUANTITY)) {
    const value = Math.round(Number(digits) * PREFIXES[prefix.toLowerCase()]);
    const kind = (unit ?? prefix).toLowerCase();
    if (kind === 'sps' || kind === 'k') named.sampleRate ??= value;
    if (kind === 'hz' || (kind === 'm' && value >= LOWEST_BARE_CENTRE_HZ)) named.centreHz ??= value;
  }
  const words = name.toLowerCase().split(/[^a-z\d]+/);
  if (named.centreHz && words.some((word) => ['iq', 'rf', 'baseband'].includes(word))) named.holds = 'iq';
  else if (words.some((word) => ['af', 'audio'].includes(word))) named.holds = 'audio';
  const extension = extname(name).slice(1);
  const usual = gqrx
    ? 'cf32'
    : extension === 'data' && named.centreHz && named.sampleRate
      ? 'cu8'
      : extension;
  return { ...named, encoding: RAW_FORMATS.get((format ?? usual).toLowerCase()) };
}
