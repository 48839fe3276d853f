import type { Profile } from '../../../../src/bench/profile/schema';
import { FRENCH_SYNC } from '../../../../src/codec/mpt1327';
import { besideLimit } from '../../rf/beside-limit';
import type { RfVariation } from '../../rf/traits';
import type { TraitVariation } from '../../traits';
import type { FfskTraits } from './traits';

type FfskVariation = TraitVariation<FfskTraits> & RfVariation;
type Effect = Omit<FfskVariation, 'name' | 'kind' | 'device' | 'description'>;

const fault = (name: string, description: string, effect: Effect): FfskVariation => ({
  name: `ffsk-${name}`,
  kind: 'fault',
  device: 'radio',
  description,
  ...effect,
});
const variant = (name: string, description: string, traits: Partial<FfskTraits>): FfskVariation => ({
  ...fault(name, description, { traits }),
  kind: 'variant',
  clauses: ['MPT1317:4.1', 'MPT1317:5.1', 'MPT1317:7.2'],
});
const pair = (
  name: string,
  figures: [number, number],
  make: (figure: number) => Effect & { description: string },
): FfskVariation[] => besideLimit<FfskVariation>('radio', `ffsk-${name}`, figures, make);

const FORMAT = [
  ...pair('short-preamble', [16, 15], (preambleBits) => ({
    description: `Sends a preamble of ${preambleBits} bits.`,
    traits: { preambleBits },
  })),
  fault('preamble-ends-in-1', 'Ends its preamble with a 1.', { traits: { preambleEndsIn: 1 } }),
  fault('french-sync', 'Uses the French sync word.', { traits: { sync: FRENCH_SYNC } }),
  fault('own-sync', 'Uses a sync word of its own.', { traits: { sync: 0xeb23 } }),
  fault('later-sync', 'Uses the French sync word after the first message.', {
    traits: { laterSync: FRENCH_SYNC },
  }),
  fault('data-first', 'Begins a message with a data codeword.', { traits: { firstFlag: 0 } }),
  fault('address-as-data', 'Sets bit 1 of its data codewords.', { traits: { laterFlag: 1 } }),
  fault('check-bit-not-inverted', 'Leaves bit 63 as the cyclic code gives it.', {
    traits: { checkMask: 0b11n },
  }),
  fault('odd-parity', 'Gives each codeword odd parity.', { traits: { checkMask: 1n } }),
  fault('unchecked', 'Accepts a codeword whatever its check bits.', { traits: { onError: 'accept' } }),
  fault('needs-preamble', 'Misses a message that has no preamble of its own.', {
    traits: { needsPreamble: true },
  }),
  variant('long-preambles', 'Sends a long preamble, and one before every message.', {
    preambleBits: 61,
    laterPreambleBits: 16,
  }),
  variant('slow-display', 'Shows a message 0.25 s after it.', { displayS: 0.25 }),
  variant('repairs', 'Repairs one wrong bit in a codeword.', { onError: 'repair' }),
  variant('starts-inverted', 'Starts its first bit at 180 degrees.', { startPhaseDeg: 180 }),
];

const WAVEFORM = [
  fault('tones-swapped', 'Sends 1800 Hz for a 1 and 1200 Hz for a 0.', { traits: { tonesSwapped: true } }),
  fault('peaky', 'Its data has sharp crests at 84 %, over a fundamental of 78 %.', {
    traits: { modulation: 0.6 },
    rf: { cubic: 0.4 },
  }),
  fault('clock-drifts', 'Its clock is 110 ppm slow at the extremes.', { rfExtreme: { clockPpm: -110 } }),
  fault('modulation-drifts', 'Its data modulation falls to 38 % at the extremes.', {
    rfExtreme: { dataGain: 0.38 / 0.6 },
  }),
  ...(['high', 'low'] as const).flatMap((side) => {
    const sign = side === 'high' ? 1 : -1;
    const ppm: [number, number] = [95 * sign, 105 * sign];
    const degrees: [number, number] = [9 * sign, 11 * sign];
    return [
      ...pair(`clock-${side}`, ppm, (clockPpm) => ({
        description: `Its clock is ${clockPpm} ppm off.`,
        rf: { clockPpm },
      })),
      ...pair(`one-${side}`, ppm, (onePpm) => ({
        description: `Binary 1 is ${onePpm} ppm off.`,
        rf: { clockPpm: 0 },
        traits: { onePpm },
      })),
      ...pair(`zero-${side}`, ppm, (zeroPpm) => ({
        description: `Binary 0 is ${zeroPpm} ppm off.`,
        rf: { clockPpm: 0 },
        traits: { zeroPpm },
      })),
      ...pair(`phase-${side}`, degrees, (startPhaseDeg) => ({
        description: `Its elements start at ${startPhaseDeg} degrees.`,
        traits: { startPhaseDeg },
      })),
      ...pair(`jump-${side}`, degrees, (phaseJumpDeg) => ({
        description: `Its phase jumps by ${phaseJumpDeg} degrees at each change of tone.`,
        traits: { phaseJumpDeg },
      })),
      ...pair(`modulation-${side}`, side === 'high' ? [78.5, 81.5] : [41, 39], (percent) => ({
        description: `Its data has ${percent} % of the maximum modulation.`,
        traits: { modulation: percent / 100 },
      })),
    ];
  }),
];

function spurs(
  name: string,
  figures: [number, number],
  offsetHz: number,
  declare?: (profile: Profile) => void,
): FfskVariation[] {
  return pair(name, figures, (dbc) => ({
    description: `Has a spur of ${dbc} dBc at ${offsetHz / 1000} kHz.`,
    rf: { spur: { offsetHz, dbc }, limiter: 0.6 },
    declare,
  }));
}

const ADJACENT_CHANNEL = [
  ...spurs('upper-spur', [-56, -54], 12_000),
  ...spurs('lower-spur', [-56, -54], -12_000),
  ...spurs('25khz-spur', [-66, -64], 24_000, ({ radio }) => (radio.spacingHz = 25_000)),
  ...spurs('10mw-spur', [-48, -46], 12_000, ({ radio }) => (radio.ratedPowerW = 0.01)),
  fault('weak-limiter', 'Lets overdriven data reach twice the maximum modulation.', { rf: { limiter: 2 } }),
];

const DECODER = [
  ...pair('deaf', [18.7, 20.7], (noiseFigureDb) => ({
    description: `Has a noise figure of ${noiseFigureDb} dB.`,
    rf: { noiseFigureDb },
  })),
  ...pair('deaf-at-extremes', [24.7, 26.7], (noiseFigureDb) => ({
    description: `Has a noise figure of ${noiseFigureDb} dB at the extremes.`,
    rfExtreme: { noiseFigureDb },
  })),
  ...pair('false-responses', [450, 780], (falsePerHour) => ({
    description: `Responds ${falsePerHour} times an hour to nothing.`,
    traits: { falsePerHour },
  })),
  ...pair('wrong-responses', [4, 8], (wrongPercent) => ({
    description: `Shows ${wrongPercent} % of the messages that it decodes wrongly.`,
    traits: { wrongPercent },
  })),
];

export const FFSK_VARIATIONS: readonly FfskVariation[] = [
  ...FORMAT,
  ...WAVEFORM,
  ...ADJACENT_CHANNEL,
  ...DECODER,
];
