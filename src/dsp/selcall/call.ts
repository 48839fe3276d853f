import {
  ADDRESS_TONES,
  codeOf,
  nearestTone,
  REPEAT_TONE,
  STANDARD_TONES,
  type ToneTable,
} from '../../codec/selcall';
import { median } from '../statistics';
import { credible, FAINT, isTooSlight, MIN_TONES } from './credibility';
import { durationOf } from './tone-finder';
import type { Tone } from './tone-fit';

interface CallTone extends Tone {
  symbol: string;
  /** More than 1 where like tones have run together. */
  count: number;
}

export interface SelcallCall {
  startS: number;
  table: ToneTable;
  /** With each repeat tone as the digit that it stands for. */
  code: string;
  /** The symbols as they were sent. */
  tones: string;
  measured: CallTone[];
  /** The other systems that fit as well: most ZVEI calls are also DZVEI calls. */
  alternatives: { system: string; code: string }[];
}

const MAX_TAIL_TONES = 8;
const MAX_MERGED_TONES = 4;
/** A share of the period: anything shorter is what remains of a tone that was cut off. */
const FRAGMENT = 0.45;
/** The preamble of FFSK is a tone of 1500 Hz for 13 ms. */
const MIN_TONE_S = 0.0155;
/** An echo is at least this far below the call. */
const ECHO = 0.15;

/** The calls in a chain of tones that follow one another without a pause. */
export function callsIn(chain: readonly Tone[], tables: readonly ToneTable[]): SelcallCall[] {
  if (chain.length < MIN_TONES) return [];
  const direct = withoutTail(chain);
  const level = median(direct.map((tone) => tone.amplitude));
  const tones = direct.filter((tone) => tone.amplitude > (tone.energyToNoise < FAINT ? 0.5 : ECHO) * level);
  const periodS = periodOf(tones);
  const whole = (tone: Tone): boolean => durationOf(tone) >= FRAGMENT * periodS;
  const [first, last] = [tones.findIndex(whole), tones.findLastIndex(whole)];
  const cut = tones.findIndex(
    (tone, index) => index > first && last - index >= ADDRESS_TONES && !whole(tone),
  );
  if (cut >= 0)
    return [tones.slice(first, cut), tones.slice(cut + 1)].flatMap((part) => callsIn(part, tables));
  const call = identify(tones.slice(first, last + 1), periodS, tables);
  return call ? [call] : [];
}

/** After a call, a room goes on ringing with its last few tones, more and more faintly. */
function withoutTail(chain: readonly Tone[]): readonly Tone[] {
  for (let end = Math.max(MIN_TONES, chain.length - MAX_TAIL_TONES); end < chain.length; end++) {
    const [last, next] = [chain[end - 1], chain[end]];
    const source = chain
      .slice(Math.max(0, end - 4), end)
      .findLast((tone) => Math.abs(tone.frequencyHz / next.frequencyHz - 1) < 0.015);
    if (!source || chain.slice(end).some(({ amplitude }) => amplitude > 0.55 * source.amplitude)) continue;
    const outOfStep = Math.abs(durationOf(next) / durationOf(last) - 1) > 0.15;
    const fades = chain.slice(end + 1).every(({ amplitude }) => amplitude < 1.5 * next.amplitude);
    if (fades && (source === last || outOfStep)) return chain.slice(0, end);
  }
  return chain;
}

/** The lower median, because it is merged and extended tones that stand out. */
function periodOf(tones: readonly Tone[]): number {
  return tones.map(durationOf).sort((a, b) => a - b)[(tones.length - 1) >> 1];
}

function identify(tones: Tone[], periodS: number, tables: readonly ToneTable[]): SelcallCall | undefined {
  if (tones.length < MIN_TONES || tones.some((tone) => durationOf(tone) < MIN_TONE_S)) return undefined;
  if (isTooSlight(tones, periodS)) return undefined;
  const readings = tables.map((table) => readAs(table, tones, periodS));
  const least = Math.min(...readings.map(({ cost }) => cost));
  const [best, ...others] = readings.filter(({ cost }) => cost < least + 0.5);
  if (!credible({ ...best, periodS, nominalS: best.table.toneS })) return undefined;
  return {
    startS: tones[0].startS,
    table: best.table,
    code: codeOf(best.tones),
    tones: best.tones,
    measured: best.measured,
    alternatives: others.map((other) => ({ system: other.table.name, code: codeOf(other.tones) })),
  };
}

interface TableReading {
  table: ToneTable;
  tones: string;
  measured: CallTone[];
  /** Each tone's frequency error, less the error that they share. */
  scatter: number[];
  sharedError: number;
  misplaced: number;
  cost: number;
}

function readAs(table: ToneTable, heard: Tone[], periodS: number): TableReading {
  const nearest = heard.map((tone) => nearestTone(table, tone.frequencyHz));
  const sharedError = median(nearest.map(({ error }) => error));
  const scatter = nearest.map(({ error }) => error - sharedError);
  const measured = heard.map((tone, index) => ({
    ...tone,
    symbol: nearest[index].tone,
    count: mergedCount(durationOf(tone) / periodS, index, heard.length),
  }));
  const tones = measured.map(({ symbol, count }) => symbol.repeat(count)).join('');
  const misplaced = misplacedTones(tones);
  const cost =
    scatter.reduce((sum, error) => sum + (error / 0.007) ** 2, 0) +
    (sharedError / 0.015) ** 2 +
    Math.min(9, (Math.log(periodS / table.toneS) / 0.15) ** 2) +
    3 * misplaced;
  return { table, tones, measured, scatter, sharedError, misplaced, cost };
}

/** Many encoders extend the first tone, to give a scanning receiver time, and an echo may extend the last. Each is still one tone. */
function mergedCount(periods: number, index: number, tones: number): number {
  const count = Math.round(periods);
  const within = index === tones - 1 && tones >= ADDRESS_TONES ? 0.1 : 0.3;
  return count >= 2 && count <= (index === 0 ? 2 : MAX_MERGED_TONES) && Math.abs(periods - count) < within
    ? count
    : 1;
}

/** A maker's extra tone belongs between two addresses, and a repeat tone after something to repeat. */
function misplacedTones(tones: string): number {
  const between = (index: number): boolean => index >= ADDRESS_TONES && index < tones.length - MIN_TONES;
  const extras = [...tones].filter((tone, index) => !STANDARD_TONES.includes(tone) && !between(index));
  return extras.length + Number(tones.startsWith(REPEAT_TONE));
}
