import { DCS_STANDARD_CODES } from '../../../../src/codec/dcs';
import { maxDeviationHz } from '../../../../src/dsp/modulation';
import { variationMakers } from '../variation-makers';
import { REFERENCE_DCS, type DcsVariation } from './traits';

const { fault, pair, variant } = variationMakers<DcsVariation>(['MPT1381:']);
const { bitsOf } = REFERENCE_DCS;

type Described = [string, Partial<DcsVariation>];

/** How long the reference takes to send its code, and to notice a strong carrier. */
const KEYING_S = 0.016;
const QUIETING_S = 0.04;
/** It leaves little noise at the threshold, so that the eye alone decides. */
const TIGHT_SQUELCH = 0.02;

const nextCode = (code: string): string =>
  DCS_STANDARD_CODES[(DCS_STANDARD_CODES.indexOf(code) + 1) % DCS_STANDARD_CODES.length];

const deviating =
  (spacingHz: 12_500 | 25_000) =>
  (hz: number): Described => [
    `Deviates by ${hz} Hz in a ${spacingHz / 1000} kHz channel.`,
    {
      traits: { modulation: hz / maxDeviationHz({ spacingHz, modulation: 'fm' }) },
      declare: (profile) => (profile.radio.spacingHz = spacingHz),
    },
  ];
const depth = (percent: number): Described => [
  `Is an AM radio with a depth of ${percent} %.`,
  { traits: { modulation: percent / 100 }, declare: (profile) => (profile.radio.modulation = 'am') },
];
const offRate = (percent: number): Described => [
  `Its bit rate is off by ${percent} %.`,
  { traits: { rateError: percent / 100 } },
];

const ENCODER = [
  fault('dcs-wrong-code', 'Sends the next code in the list.', {
    traits: { bitsOf: (code) => bitsOf(nextCode(code)) },
  }),
  fault('dcs-wrong-check-bit', 'Inverts the last check bit.', {
    traits: { bitsOf: (code) => bitsOf(code).map((bit, index) => (index === 22 ? 1 - bit : bit)) },
  }),
  fault('dcs-one-inverted', 'Sends 047 for 023, which is the same word upside down.', {
    traits: { bitsOf: (code) => bitsOf(code).map((bit) => (code === '023' ? 1 - bit : bit)) },
  }),
  fault('dcs-one-code-weak', 'Deviates by only 180 Hz with the code 565.', {
    traits: { gainOf: (code) => (code === '565' ? 0.6 : 1) },
  }),
  ...pair('dcs-overshoots', [322, 337], (hz) => [
    `Its bits are ${hz} Hz, and overshoot by 22 %.`,
    { traits: { modulation: hz / 2500, ringingHz: 600 } },
  ]),
  fault('dcs-backwards', 'Sends bit 23 first.', { traits: { bitsOf: (code) => bitsOf(code).reverse() } }),
  fault('dcs-padded', 'Puts a 24th bit between words.', {
    traits: { bitsOf: (code) => [...bitsOf(code), 0] },
  }),
  fault('dcs-drops-out', 'Breaks off for 30 ms twice a second.', { traits: { dropOutS: 0.03 } }),
  ...pair('dcs-modulation-high', [394, 406], deviating(12_500)),
  ...pair('dcs-modulation-low', [203, 197], deviating(12_500)),
  fault('dcs-modulation-drifts', 'Deviates by 190 Hz at extremes.', { extreme: { modulation: 0.076 } }),
  ...pair('dcs-wide-high', [788, 812], deviating(25_000)),
  ...pair('dcs-wide-low', [406, 394], deviating(25_000)),
  ...pair('dcs-am-deep', [19.7, 20.3], depth),
  ...pair('dcs-am-shallow', [10.2, 9.8], depth),
  ...pair('dcs-slow', [49, 51], (ms) => [
    `Its code comes ${ms} ms after keying.`,
    { traits: { leadS: ms / 1000 - KEYING_S } },
  ]),
  ...pair('dcs-slow-settling', [47, 53], (ms) => [
    `Its code comes ${ms} ms after keying, while its carrier is still settling.`,
    { traits: { leadS: ms / 1000 - KEYING_S }, rf: { settling: { hz: -600, timeS: 0.06 } } },
  ]),
  ...pair('dcs-rate-high', [1.95, 2.05], offRate),
  ...pair('dcs-rate-low', [-1.95, -2.05], offRate),
  fault('dcs-rate-drifts', 'Its bit rate is 2.2 % low at extremes.', { extreme: { rateError: -0.022 } }),
];

const DECODER = [
  ...pair('dcs-deaf', [21.5, 23.3], (noiseFigureDb) => [
    `Has a noise figure of ${noiseFigureDb} dB.`,
    { rf: { noiseFigureDb } },
  ]),
  ...pair('dcs-deaf-at-extremes', [27.5, 29.3], (noiseFigureDb) => [
    `Has a noise figure of ${noiseFigureDb} dB at extremes.`,
    { rfExtreme: { noiseFigureDb } },
  ]),
  ...pair('dcs-misses', [10, 11], (count) => [
    `Misses ${count} transmissions in 100.`,
    { traits: { missedShare: count / 100 } },
  ]),
  fault('dcs-misses-at-extremes', 'Misses 11 transmissions in 100 at extremes.', {
    extreme: { missedShare: 0.11 },
  }),
  fault('dcs-falses', 'Has no noise squelch, and overlooks four wrong bits.', {
    traits: { maxNoise: Infinity, forgivenBits: 4 },
  }),
  fault('dcs-falses-at-extremes', 'Opens on noise at extremes.', {
    extreme: { maxNoise: Infinity, forgivenBits: 4 },
  }),
  ...pair('dcs-hangs', [1.9, 2.1], (holdS) => [
    `Stays open for ${holdS} s after the code ends.`,
    { traits: { holdS } },
  ]),
  fault('dcs-latches-at-extremes', 'Never closes at extremes.', { extreme: { holdS: 1e6 } }),
  ...pair('dcs-opens-late', [340, 360], (ms) => [
    `Opens after about ${ms} ms.`,
    { traits: { settleS: ms / 1000 - QUIETING_S } },
  ]),
  ...pair('dcs-intolerant-of-bias', [0.58, 0.68], (minEyeBits) => [
    `Needs ${minEyeBits} of each bit to read rightly.`,
    { traits: { minEyeBits, maxNoise: TIGHT_SQUELCH } },
  ]),
];

const VARIANTS = [
  variant('dcs-no-turn-off', 'Drops its carrier with no turn-off tone.', {
    clauses: ['MPT1381:4', 'MPT1381:5'],
    traits: { turnOffS: 0 },
  }),
  variant('dcs-inverted', 'Sends and expects a 1 as negative deviation.', {
    declare: (profile) => (profile.dcs.inverted = true),
  }),
  variant('dcs-group-1', 'Is set to a code of group 1.', {
    declare: (profile) => (profile.dcs.code = '431'),
  }),
  variant('dcs-forgiving', 'Overlooks one wrong bit, and holds for half a second.', {
    clauses: ['MPT1381:6'],
    traits: { forgivenBits: 1, holdS: 0.5 },
  }),
];

export const DCS_VARIATIONS: readonly DcsVariation[] = [...ENCODER, ...DECODER, ...VARIANTS];
