import type { Outcome } from './verdict';

/** What is to be measured and what it must be, stated before the reading is taken. */
export interface Limit {
  name: string;
  unit: string;
  low?: number;
  high?: number;
  /** The value must be strictly inside, as in "less than 350 ms". */
  strict?: boolean;
  /** The document and clause that set the limit. */
  source: string;
  /** The greatest uncertainty that the standard allows, in `unit`, where it gives one. */
  maxUncertainty?: number;
  /** Set while the limit is our default and not the owner's figure: why. */
  provisional?: string;
}

export interface Reading {
  value: number;
  /** Half the width of an interval that holds the true value with a confidence of 95 % or more. */
  uncertainty: number;
  /** The outside instrument that an entered value was read from. */
  instrument?: string;
}

export interface Measurement extends Limit, Reading, Outcome {
  /** The test conditions at the time, such as "normal" or "-10 C, 10.8 V". */
  conditions?: string;
  /** An outside instrument's reading of the same thing. It agrees if the two intervals overlap. */
  outside?: Required<Reading> & { agrees: boolean };
}

/** The standard's figure or a third of the tolerance, whichever is smaller; for one side, 2 dB or 5 % by default. */
export function permittedUncertainty({ low, high, unit, maxUncertainty }: Limit): number {
  if (low !== undefined && high !== undefined) return Math.min(maxUncertainty ?? Infinity, (high - low) / 6);
  return maxUncertainty ?? (unit.startsWith('dB') ? 2 : 0.05 * Math.abs(low ?? high ?? 0));
}

/** How far the value is inside the nearer limit. It is negative outside. */
export function margin({ low, high, value }: Pick<Measurement, 'low' | 'high' | 'value'>): number {
  return Math.min(value - (low ?? -Infinity), (high ?? Infinity) - value);
}

const tidy = (value: number): string => String(Number(value.toPrecision(10)));

/** The limits in words, such as "1199.88 to 1200.12 bit/s". */
export function describeLimit({ low, high, unit, strict }: Limit): string {
  if (low !== undefined && high !== undefined) return `${tidy(low)} to ${tidy(high)} ${unit}`.trim();
  if (low !== undefined) return `${strict ? 'more than' : 'at least'} ${tidy(low)} ${unit}`.trim();
  return `${strict ? 'less than' : 'at most'} ${tidy(high ?? Infinity)} ${unit}`.trim();
}

/** The value and its uncertainty, both to the uncertainty's second significant figure. */
export function describeReading({ value, uncertainty, unit }: Reading & { unit: string }): string {
  if (!(uncertainty > 0)) return `${tidy(value)} ${unit}`.trim();
  const decimals = Math.min(9, Math.max(0, 1 - Math.floor(Math.log10(uncertainty))));
  const shown = value.toFixed(decimals).replace(/^-(?=[0.]+$)/, '');
  return `${shown} ± ${uncertainty.toFixed(decimals)} ${unit}`.trim();
}

/** The decision rule of docs/verdicts.md. */
export function judge(limit: Limit, reading: Reading): Outcome {
  const { value, uncertainty } = reading;
  if (limit.low === undefined && limit.high === undefined) throw new Error(`${limit.name} has no limit`);
  if (!Number.isFinite(value) || !Number.isFinite(uncertainty) || uncertainty < 0) {
    return { verdict: 'INCONCLUSIVE', reason: `No usable reading of ${limit.name}.` };
  }
  const inside = margin({ ...limit, value });
  const permitted = permittedUncertainty(limit);
  const facts =
    `${limit.source}: ${limit.name}. Expected: ${describeLimit(limit)}. ` +
    `Seen: ${describeReading({ ...reading, unit: limit.unit })}.`;
  if (uncertainty > permitted && -inside <= uncertainty) {
    const most = `${Number(permitted.toPrecision(3))} ${limit.unit}`.trim();
    return { verdict: 'INCONCLUSIVE', reason: `${facts} The uncertainty is above the ${most} permitted.` };
  }
  const provisional = limit.provisional ? ` The limit is provisional: ${limit.provisional}` : '';
  if (limit.strict ? inside > 0 : inside >= 0) return { verdict: 'PASS', reason: facts + provisional };
  return { verdict: provisional ? 'INCONCLUSIVE' : 'FAIL', reason: facts + provisional };
}
