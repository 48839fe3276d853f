import {
  ADDRESS_TONES,
  parseSelcallCode,
  STANDARD_TONES,
  TONE_TABLES,
  type SelcallSystem,
  type ToneTable,
} from '../../codec/selcall';
import { flag, parsed, quantity, section } from './values';

const toneHz = quantity('Hz', { min: 600, max: 3100 }).optional();

/** Where a radio departs from a system's table. */
const table = section({
  /** The length of each tone in the calls that we send and decode. MPT 1316 4.1.2 still sets the limits. */
  toneS: quantity('s', { min: 0.02, max: 0.3 }).optional(),
  /** By symbol: 0 to 9, A for the group tone, E for the repeat tone, and B, C, D and F. */
  tonesHz: section(Object.fromEntries([...'0123456789ABCDEF'].map((tone) => [tone, toneHz]))).prefault({}),
}).optional();

function parseAddress(source: string): string {
  const code = parseSelcallCode(source);
  if (code.length >= ADDRESS_TONES) return code;
  throw new Error(`"${source}" is too short. An address has ${ADDRESS_TONES} or more digits`);
}

/** Selective calling (MPT 1316). `radio.signalling` says which systems are fitted. */
export const selcall = section({
  /** The radio's address. The tests send it, and ask the radio to send it. */
  code: parsed(parseAddress).optional(),
  /** True if the tones pass through pre-emphasis, so that their deviation rises by 6 dB an octave. */
  preEmphasis: flag.default(false),
  /** With pre-emphasis: the frequency at which the deviation is set. Without it, that of the highest tone. */
  referenceHz: quantity('Hz', { min: 300, max: 3000 }).optional(),
  /** The transmitter's RF rise time, for a bench with no IQ to measure it from. It can spare a FAIL (MPT 1316 5.3.3). */
  rfRiseS: quantity('s', { min: 0, max: 1 }).default(0),
  /** How long the decoder needs between one call and the next (MPT 1316 4.4). */
  callIntervalS: quantity('s', { min: 0.05, max: 60 }).default(1),
  /** The radio's own tone tables. Each starts from the system whose name it has. */
  tables: section({ ccir: table, eea: table, zvei: table, dzvei: table }).prefault({}),
});

type Selcall = ReturnType<typeof selcall.parse>;

/** A system's table, with whatever the profile changes in it. */
export function toneTable({ selcall }: { selcall: Selcall }, system: SelcallSystem): ToneTable {
  const standard = TONE_TABLES[system];
  const own = selcall.tables[system];
  const changed = Object.entries(own?.tonesHz ?? {}).filter((entry): entry is [string, number] => !!entry[1]);
  // A maker's extra tone gives way to a declared tone that is near it.
  const kept = Object.entries(standard.tonesHz).filter(
    ([tone, hz]) => !'BCDF'.includes(tone) || changed.every(([, ownHz]) => Math.abs(ownHz / hz - 1) > 0.05),
  );
  return {
    name: system,
    toneS: own?.toneS ?? standard.toneS,
    tonesHz: Object.fromEntries([...kept, ...changed]),
  };
}

interface Emphasis {
  selcall: Selcall;
  radio: { modulation: string };
}

/** MPT 1316 5.2.2 allows for it with angle modulation alone. */
export const hasPreEmphasis = ({ selcall, radio }: Emphasis): boolean =>
  selcall.preEmphasis && radio.modulation !== 'am';

/** A tone's modulation, as a share of that at the reference frequency, which is never above the highest tone. */
export function toneGain(profile: Emphasis, { tonesHz }: ToneTable, frequencyHz: number): number {
  if (!hasPreEmphasis(profile)) return 1;
  const highestHz = Math.max(...[...STANDARD_TONES].map((tone) => tonesHz[tone]));
  return frequencyHz / Math.min(profile.selcall.referenceHz ?? Infinity, highestHz);
}
