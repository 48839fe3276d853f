import { UserError } from '../errors';

export const SELCALL_SYSTEMS = ['ccir', 'eea', 'zvei', 'dzvei'] as const;
export type SelcallSystem = (typeof SELCALL_SYSTEMS)[number];

/** MPT 1316 4.1.1: an address has this many tones, or more. */
export const ADDRESS_TONES = 5;

/** The field's letters for the two tones that are not digits. */
export const GROUP_TONE = 'A';
export const REPEAT_TONE = 'E';

/** The tones that MPT 1316 4.2.2 gives. Makers add B, C, D and F, mostly to separate two addresses. */
export const STANDARD_TONES = `0123456789${GROUP_TONE}${REPEAT_TONE}`;

export interface ToneTable {
  /** One of `SELCALL_SYSTEMS`, or the name of a user's own table. */
  name: string;
  toneS: number;
  /** By symbol: 0 to 9 and A to F. */
  tonesHz: Readonly<Record<string, number>>;
}

function table(name: string, toneS: number, digitsHz: number[], others: Record<string, number>): ToneTable {
  return { name, toneS, tonesHz: { ...Object.fromEntries(digitsHz.entries()), ...others } };
}

const CCIR_DIGITS_HZ = [1981, 1124, 1197, 1275, 1358, 1446, 1540, 1640, 1747, 1860];
const ZVEI_DIGITS_HZ = [2400, 1060, 1160, 1270, 1400, 1530, 1670, 1830, 2000, 2200];
/** MPT 1316 4.2.2 misprints digit 2 as 1160 Hz. */
const DZVEI_DIGITS_HZ = [2200, 970, 1060, 1160, 1270, 1400, 1530, 1670, 1830, 2000];

export const TONE_TABLES: Readonly<Record<SelcallSystem, ToneTable>> = {
  ccir: table('ccir', 0.1, CCIR_DIGITS_HZ, { A: 2400, B: 930, C: 2247, D: 991, E: 2110, F: 1055 }),
  eea: table('eea', 0.04, CCIR_DIGITS_HZ, { A: 1055, B: 930, C: 2400, D: 991, E: 2110, F: 2247 }),
  zvei: table('zvei', 0.07, ZVEI_DIGITS_HZ, { A: 2800, B: 810, C: 970, D: 885, E: 2600, F: 680 }),
  dzvei: table('dzvei', 0.07, DZVEI_DIGITS_HZ, { A: 2400, B: 740, C: 2600, D: 885, E: 810, F: 680 }),
};

export function parseSelcallSystem(source: string): SelcallSystem {
  const system = SELCALL_SYSTEMS.find((name) => name === source.trim().toLowerCase());
  if (system) return system;
  throw new UserError(`"${source}" is not a selcall system. Choose from ${SELCALL_SYSTEMS.join(', ')}.`);
}

/** Reads a code in any letter case. G also means the group tone, and R the repeat tone. */
export function parseSelcallCode(source: string): string {
  const code = source.trim().toUpperCase().replaceAll('G', GROUP_TONE).replaceAll('R', REPEAT_TONE);
  if (!/^[\dA-F]+$/.test(code)) {
    throw new UserError(
      `"${source}" is not a selcall code. Use digits, and A for the group tone, as in 1234A.`,
    );
  }
  if (code.startsWith(REPEAT_TONE)) {
    throw new UserError(
      `The selcall code "${source}" starts with the repeat tone, which has nothing to repeat.`,
    );
  }
  return code;
}

/** The tones that send a code: 00501 is 0E501, and 44444 is 4E4E4. */
export function tonesOf(code: string): string {
  let tones = '';
  for (const symbol of code) tones += symbol === tones.at(-1) ? REPEAT_TONE : symbol;
  return tones;
}

/** The code that tones stand for. */
export function codeOf(tones: string): string {
  let code = '';
  for (const tone of tones) code += tone === REPEAT_TONE ? (code.at(-1) ?? tone) : tone;
  return code;
}

export function frequencyOf(toneTable: ToneTable, tone: string): number {
  if (tone in toneTable.tonesHz) return toneTable.tonesHz[tone];
  throw new UserError(`The ${toneTable.name} tone table has no tone ${tone}.`);
}

/** The tone nearest to a frequency, and how far the frequency is above it, as a fraction. */
export function nearestTone({ tonesHz }: ToneTable, frequencyHz: number): { tone: string; error: number } {
  let nearest = { tone: '', error: Infinity };
  for (const tone in tonesHz) {
    const error = frequencyHz / tonesHz[tone] - 1;
    if (Math.abs(error) < Math.abs(nearest.error)) nearest = { tone, error };
  }
  return nearest;
}
