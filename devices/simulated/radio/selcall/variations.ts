import {
  codeOf,
  GROUP_TONE,
  REPEAT_TONE,
  SELCALL_SYSTEMS,
  STANDARD_TONES,
  TONE_TABLES,
  tonesOf,
  type ToneTable,
} from '../../../../src/codec/selcall';
import { variationMakers } from '../variation-makers';
import { bySystem, type SelcallTraits, type SelcallVariation } from './traits';

const { fault, pair, variant } = variationMakers<SelcallVariation>(['MPT1316:']);

type Described = [string, Partial<SelcallVariation>];

/** How long after keying, and after the carrier, an encoder with no lead of its own is heard. */
const KEYING_S = 0.016;
const CARRIER_S = 0.0053;

const lead = (seconds: number): Pick<SelcallTraits, 'leadS'> => ({
  leadS: bySystem(seconds, seconds, seconds),
});
const leadFor = (startIntervalMs: number): number => startIntervalMs / 1000 - CARRIER_S;

const toneLengths = (share: number): Described => [
  `The error in its tones' length is ${share} times the tolerance.`,
  { traits: { toneS: bySystem(0.1 + 0.01 * share, 0.04 + 0.004 * share, 0.07 + 0.015 * share) } },
];
const offFrequency = (percent: number): Described => [
  `Its tones are off by ${percent} %.`,
  { traits: { frequencyError: percent / 100 } },
];
const modulating = (percent: number): Described => [
  `Modulates to ${percent} %.`,
  { traits: { modulation: percent / 100 } },
];
const mistuned = (wrong: string, factor: number): Partial<SelcallVariation> => ({
  traits: { pitchHz: (tone, table) => table.tonesHz[tone] * (tone === wrong ? factor : 1) },
});
const sorted = (tones: string): string => [...tones].sort().join('');

const CREDULOUS = { minShare: 0, minLength: 0, recognises: () => true };

function nearly(heard: string, own: string, { tonesHz }: ToneTable): boolean {
  const last = heard.slice(-own.length);
  return [...own].every((tone, index) => Math.abs(tonesHz[last[index]] / tonesHz[tone] - 1) < 0.11);
}

const FORMAT = [
  fault('selcall-four-tones', 'Leaves out the last tone of a call.', {
    traits: { encode: (code) => tonesOf(code).slice(0, -1) },
  }),
  ...pair('selcall-tones-long', [0.9, 1.1], toneLengths),
  ...pair('selcall-tones-short', [-0.9, -1.1], toneLengths),
  fault('selcall-first-tone-extended', 'Doubles the first tone, or more.', {
    traits: { firstToneExtraS: 0.1 },
  }),
  fault('selcall-first-tone-held', 'Holds its first tone for 1.5 s more.', {
    traits: { firstToneExtraS: 1.5 },
  }),
  ...pair('selcall-starts-early', [1, -1], (ms) => [
    `Its start interval is ${ms} ms above the least.`,
    { traits: { leadS: bySystem(leadFor(100 + ms), leadFor(100 + ms), leadFor(125 + ms)) } },
  ]),
  ...pair('selcall-starts-late', [154, 156], (ms) => [
    `Its start interval is ${ms} ms.`,
    { traits: lead(leadFor(ms)) },
  ]),
  fault('selcall-wrong-digit', 'Sends each 4 as 3, and each 7 as 8.', {
    traits: { encode: (code) => tonesOf(code.replaceAll('4', '3').replaceAll('7', '8')) },
  }),
  fault('selcall-no-repeat-tone', 'Holds a tone on when a digit repeats.', {
    traits: { encode: (code) => code },
  }),
  fault('selcall-wrong-group-tone', 'Sends the repeat tone in place of the group tone.', {
    traits: { encode: (code) => tonesOf(code).replaceAll(GROUP_TONE, REPEAT_TONE) },
  }),
];

const ENCODER = [
  ...pair('selcall-sharp', [1.45, 1.55], offFrequency),
  ...pair('selcall-flat', [-1.45, -1.55], offFrequency),
  fault('selcall-repeat-tone-sharp', 'Its repeat tone alone is 2 % high.', mistuned(REPEAT_TONE, 1.02)),
  fault('selcall-tones-drift', 'Its tones are 1.6 % low at extremes.', {
    extreme: { frequencyError: -0.016 },
  }),
  ...pair('selcall-modulation-high', [89, 91.5], modulating),
  ...pair('selcall-modulation-low', [51, 49], modulating),
  fault('selcall-modulation-drifts', 'Modulates to 48 % at extremes.', { extreme: { modulation: 0.48 } }),
  fault(
    'selcall-peaky',
    'Its lower tones are nearly triangular, and peak at 96 % over a fundamental of 86 %.',
    {
      traits: { modulation: 0.86, third: 1 / 9 },
    },
  ),
  fault('selcall-pitch-creeps', 'A held tone rises by 2 % in 10 s.', {
    traits: { creep: { frequency: 0.02, modulation: 0 } },
  }),
  fault('selcall-modulation-sags', 'A held tone sags to 45 % in 10 s.', {
    traits: { creep: { frequency: 0, modulation: -0.35 } },
  }),
  fault('selcall-own-table', 'Its tones are 3 % high, and its profile says so.', {
    declare({ selcall }) {
      for (const system of SELCALL_SYSTEMS) {
        const raised = [...STANDARD_TONES].map(
          (tone) => [tone, 1.03 * TONE_TABLES[system].tonesHz[tone]] as const,
        );
        selcall.tables[system] = { tonesHz: Object.fromEntries(raised) };
      }
    },
  }),
  fault(
    'selcall-over-emphasis',
    'Is pre-emphasised from 70 % at 1 kHz, which takes its high tones beyond the maximum.',
    {
      declare: ({ selcall }) => Object.assign(selcall, { preEmphasis: true, referenceHz: 1000 }),
    },
  ),
  ...pair('selcall-slow', [149, 151], (ms) => [
    `Its first tone comes ${ms} ms after keying.`,
    { traits: lead(ms / 1000 - KEYING_S) },
  ]),
  ...pair('selcall-slow-carrier', [179, 185], (ms) => [
    `Its carrier rises in 32 ms, and its first tone comes ${ms} ms after keying.`,
    { traits: lead(ms / 1000 - KEYING_S), rf: { riseS: 0.04 } },
  ]),
];

const DECODER = [
  fault('selcall-no-monitor', 'Always shows the channel as free.', { traits: { monitors: () => false } }),
  fault('selcall-monitor-stuck', 'Always shows the channel as busy.', { traits: { monitors: () => true } }),
  ...pair('selcall-deaf', [22.6, 24.7], (noiseFigureDb) => [
    `Has a noise figure of ${noiseFigureDb} dB.`,
    { rf: { noiseFigureDb } },
  ]),
  ...pair('selcall-deaf-at-extremes', [28.6, 30.7], (noiseFigureDb) => [
    `Has a noise figure of ${noiseFigureDb} dB at extremes.`,
    { rfExtreme: { noiseFigureDb } },
  ]),
  fault('selcall-falses', 'Takes noise for a call.', { traits: CREDULOUS }),
  fault('selcall-falses-at-extremes', 'Takes noise for a call at extremes.', {
    extreme: CREDULOUS,
  }),
  fault('selcall-shows-phantoms', 'Takes noise for a call from 99999.', {
    traits: { ...CREDULOUS, shows: () => '99999' },
  }),
  fault('selcall-shows-neighbours', 'Operates on a neighbouring code, and shows that code.', {
    traits: { recognises: nearly, shows: (heard, code) => codeOf(heard.slice(-code.length)) },
  }),
  fault('selcall-ignores-last-tone', 'Operates on the first four tones.', {
    traits: { recognises: (heard, own) => heard.endsWith(own.slice(0, -1)) },
  }),
  fault('selcall-any-order', 'Operates on its tones in any order.', {
    traits: { recognises: (heard, own) => sorted(heard.slice(-own.length)) === sorted(own) },
  }),
  fault('selcall-broad-filters', 'Takes a neighbouring tone for its own.', {
    traits: { recognises: nearly },
  }),
  fault('selcall-broad-at-extremes', 'Takes a neighbouring tone for its own at extremes.', {
    extreme: { recognises: nearly },
  }),
];

const VARIANTS = [
  variant('selcall-seven-tones', 'Has an address of seven digits, with repeats.', {
    declare: (profile) => (profile.selcall.code = '0055591'),
  }),
  variant('selcall-pre-emphasis', 'Sends its tones through pre-emphasis.', {
    declare: (profile) => (profile.selcall.preEmphasis = true),
  }),
  variant('selcall-other-dzvei', 'Has the DZVEI group and repeat tones that other makers use.', {
    clauses: ['MPT1316:4', 'MPT1316:5'],
    declare: (profile) => (profile.selcall.tables.dzvei = { tonesHz: { A: 825, E: 2400 } }),
  }),
  variant('selcall-pauses', 'Pauses for 5 ms between tones, and sends each call twice.', {
    clauses: ['MPT1316:4', 'MPT1316:5.3'],
    traits: { pauseS: 0.005, sendings: 2 },
  }),
  variant(
    'selcall-flat-topped',
    'Its lower tones are nearly square, and peak at 83 % under a fundamental of 96 %.',
    {
      clauses: ['MPT1316:5.2'],
      traits: { modulation: 0.96, third: -1 / 6 },
    },
  ),
  variant('selcall-long-start', 'Its CCIR and EEA calls come after 1050 ms of carrier.', {
    clauses: ['MPT1316:4'],
    traits: { leadS: bySystem(leadFor(1050), leadFor(1050), 0.128) },
  }),
  variant('selcall-slow-lamp', 'Shows a call 0.2 s after it.', {
    clauses: ['MPT1316:6'],
    traits: { lampDelayS: 0.2 },
    declare: (profile) => (profile.selcall.callIntervalS = 0.25),
  }),
];

export const SELCALL_VARIATIONS: readonly SelcallVariation[] = [
  ...FORMAT,
  ...ENCODER,
  ...DECODER,
  ...VARIANTS,
];
