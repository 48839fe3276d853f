// Reads answers as people and instruments give them. Each error says how to mend the answer.
import { parseQuantity, plain } from '../profile/quantity';
import type { Control } from './control';

type Form = Required<Pick<Control<never>, 'check' | 'choices'>>;

/** One of the words, or else whatever fits `pattern`, which `what` describes. */
export function matching(pattern: RegExp | undefined, what: string, words: readonly string[]): Form {
  const forms = [what, ...words.map((word) => `"${word}"`)].filter(Boolean).join(' or ');
  return {
    choices: words,
    check(answer) {
      if (!words.includes(answer.toLowerCase()) && !pattern?.test(answer)) throw new Error(`Give ${forms}`);
    },
  };
}

export const oneOf = (...words: string[]): Form => matching(undefined, '', words);
export const wholeNumber = (...orWords: string[]): Form => matching(/^\d+$/, 'a whole number', orWords);

const FIGURE = /[+-]?(?:\d+(?:[.,]\d+)?|\.\d+)(?:e[+-]?\d+)?/gi;
const TEMPERATURE_UNIT = /^(?:[°º]|deg(?:rees)?)?\s*(c|celsius|f|fahrenheit|k|kelvin)\b/i;
const HUMIDITY = /\+?(\d+(?:[.,]\d+)?(?:e[+-]?\d+)?)\s*%/i;
const VOLTAGE_UNIT = /^(mv|vdc|v|volts?)\b/i;
/** SCPI says "not a number" with 9.91E37 and "infinite" with 9.9E37. */
const NO_READING = 9e37;

/** Reads "54.6 C 15.6 V", "15600 mV, 130 °F" or "54,6 15,6". With no units, the temperature comes first. */
export function readConditions(answer: string): {
  temperatureC: number;
  supplyV: number;
  humidityPercent?: number;
} {
  const humidity = HUMIDITY.exec(answer)?.[1];
  const source = answer
    .replace(HUMIDITY, '')
    .replace(/[−–]/g, '-')
    .replace(/^\s*-\s+(?=\d)/, '-');
  const figures = [...source.matchAll(FIGURE)].map(({ 0: digits, index }) => {
    const after = source.slice(index + digits.length).trimStart();
    return {
      value: reading(Number(digits.replace(',', '.'))),
      scale: TEMPERATURE_UNIT.exec(after)?.[1][0].toUpperCase(),
      volts: VOLTAGE_UNIT.exec(after)?.[1],
    };
  });
  const [temperature, supply] = figures[0]?.volts || figures[1]?.scale ? figures.toReversed() : figures;
  if (figures.length !== 2 || temperature.volts || supply.scale)
    throw new Error('Give one temperature and one voltage, such as "54.6 C 15.6 V"');
  const { value, scale } = temperature;
  const celsius = scale === 'F' ? (value - 32) / 1.8 : scale === 'K' ? value - 273.15 : value;
  return {
    temperatureC: Number(celsius.toFixed(3)),
    supplyV: parseQuantity(`${supply.value.toFixed(6)} ${supply.volts ?? ''}`, 'V'),
    ...(humidity && { humidityPercent: reading(Number(humidity.replace(',', '.'))) }),
  };
}

/** Decibel units, each with the linear unit that it stands for, that unit's value at 0 dB, and the dB in a decade. */
const DECIBELS: Record<string, { linear: string; at0dB: number; perDecade: number } | undefined> = {
  dbm: { linear: 'W', at0dB: 1e-3, perDecade: 10 },
  dbw: { linear: 'W', at0dB: 1, perDecade: 10 },
  dbuv: { linear: 'V', at0dB: 1e-6, perDecade: 20 },
  dbuvemf: { linear: 'V', at0dB: 1e-6, perDecade: 20 },
};

const unitOf = (source: string): string => plain(/[^\d.,]*$/.exec(source)?.[0] ?? '');

/** As `parseQuantity`, and between decibels and watts or volts too. */
function readLevel(source: string, unit: string): number {
  const typed = unitOf(source);
  const [from, to] = [DECIBELS[typed], DECIBELS[plain(unit)]];
  try {
    return parseQuantity(source, unit);
  } catch (error) {
    if (!from && !to) throw error;
    const linear = from
      ? `${(from.at0dB * 10 ** (parseQuantity(source, typed) / from.perDecade)).toExponential()} ${from.linear}`
      : source.replace(/\s*emf\s*$/i, '');
    try {
      if (!to) return parseQuantity(linear, unit);
      return Number((to.perDecade * Math.log10(parseQuantity(linear, to.linear) / to.at0dB)).toFixed(6));
    } catch {
      throw error;
    }
  }
}

/** An uncertainty may be a share of the reading, in % or dB, where that is not a multiple of its unit. */
function readUncertainty(source: string, value: number, unit: string): number {
  const typed = unitOf(source);
  const inDecibels = plain(unit).startsWith('db');
  if (typed === 'db' && inDecibels) return parseQuantity(source, 'dB');
  if (typed === 'db' && /^[munk]?w$/.test(plain(unit)))
    return Math.abs(value) * (10 ** (parseQuantity(source, 'dB') / 10) - 1);
  if (typed !== '%' || ['%', 'ppm', 'ppb'].includes(unit)) return parseQuantity(source, unit);
  const share = parseQuantity(source, '%') / 100;
  if (!inDecibels) return Math.abs(value) * share;
  // The lower side is the wider.
  return -(DECIBELS[plain(unit)]?.perDecade ?? 10) * Math.log10(1 - share);
}

function reading(value: number): number {
  if (Math.abs(value) < NO_READING) return value;
  throw new Error('That is not a reading that an instrument could take');
}

/** Reads "value; uncertainty; instrument" as figures in `unit`. */
export function readEntered(
  answer: string,
  unit: string,
): { value: number; uncertainty: number; instrument: string } {
  const [typedValue, typedUncertainty = '', ...rest] = answer.split(';').map((part) => part.trim());
  const instrument = rest.join('; ');
  if (!instrument || !typedUncertainty) {
    const example = `${typedValue || `12.5 ${unit}`.trim()}; ${`0.5 ${unit}`.trim()}; HP 8920A s/n 1234`;
    throw new Error(`It must give value; uncertainty; instrument, such as "${example}"`);
  }
  const value = reading(readLevel(typedValue, unit));
  const uncertainty = reading(readUncertainty(typedUncertainty, value, unit));
  if (uncertainty < 0) throw new Error('An uncertainty cannot be negative');
  return { value, uncertainty, instrument };
}
