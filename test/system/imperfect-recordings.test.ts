import { join } from 'node:path';
import { expect, test } from 'vitest';
import { dcsWord } from '../../src/codec/dcs';
import { burstBits, fromHex, SYNC } from '../../src/codec/mpt1327';
import { TONE_TABLES } from '../../src/codec/selcall';
import { modulateDcs } from '../../src/dsp/dcs/modulator';
import { modulate } from '../../src/dsp/ffsk';
import { tone } from '../../src/dsp/oscillator';
import { Random } from '../../src/dsp/random';
import { modulateSelcall, modulateTones, selcallSteps } from '../../src/dsp/selcall/modulator';
import { encodeWav } from '../../src/dsp/wav-writer';
import { mptc, readResults, scratch } from '../cli';
import { ALH, bytesOf, control, RATE, span } from '../devices/recording/iq/signals';
import { inRoom, join as joined } from '../src/dsp/tone-signals';

/** The worst verdict of any scenario, with every reason that has it. */
async function judge(name, bytes, args) {
  const cwd = scratch({ [name]: bytes });
  await mptc(['run', '--recording', name, '--no-report', '--parallel', '1', ...args.split(' ')], { cwd });
  const scenarios = readResults(join(cwd, 'reports')).clauses.flatMap((clause) => clause.scenarios);
  const verdict = ['FAIL', 'INCONCLUSIVE', 'PASS'].find((worst) =>
    scenarios.some((each) => each.verdict === worst),
  );
  return `${verdict}: ${scenarios
    .filter((each) => each.verdict === verdict)
    .map(({ reason }) => reason)
    .join(' ')}`;
}

const AUDIO_RATE = 16_000;
const audio = (...parts) => encodeWav([joined(...parts.flatMap((part) => [8000, part]), 8000)], AUDIO_RATE);
const without = (samples, atS, count) =>
  joined(samples.subarray(0, atS * AUDIO_RATE), samples.subarray(atS * AUDIO_RATE + count));
const burst = (preambleBits) =>
  modulate(burstBits(SYNC, [[fromHex(ALH)]]).slice(16 - preambleBits), AUDIO_RATE);
const call = modulateSelcall('24680', TONE_TABLES.zvei, AUDIO_RATE);
const hasty = modulateTones(
  selcallSteps('24680', TONE_TABLES.zvei).map((step, at) =>
    at === 2 ? { ...step, durationS: 0.045 } : step,
  ),
  AUDIO_RATE,
);

test.each([
  ['a late squelch', [call.subarray(480), call], /^INCONCLUSIVE.*squelch opened late/],
  ['a squelch that takes the first tone', [call.subarray(1450)], /^INCONCLUSIVE.*cut the call/],
  ['a lost buffer', [without(call, 0.16, 341)], /^INCONCLUSIVE.*lost samples/],
  [
    'an echo',
    [inRoom(joined(call, 4000), AUDIO_RATE, -10, new Random(1)).map((value) => value / 2)],
    /^(PASS|INCONCLUSIVE.*echo)/,
  ],
  ['a tone that is short each time', [hasty, hasty], /^FAIL.*duration of tone 3/],
])('selcall with %s', async (_, calls, outcome) => {
  expect(
    await judge('a.wav', audio(...calls), '--spec mpt1316 --system zvei --code 24680 --clock-ppm 50'),
  ).toMatch(outcome);
});

test('DCS with a lost buffer', async () => {
  const samples = without(modulateDcs(dcsWord('023', true), AUDIO_RATE, 5, { amplitude: 0.1 }), 2.5, 400);
  expect(await judge('a.wav', audio(samples), '--spec mpt1381 --code 023I --clock-ppm 50')).toMatch(
    /^INCONCLUSIVE.*breaks off at 3\.0/,
  );
});

test('a control channel with lost buffers', async () => {
  const samples = [9, 6, 3].reduce(
    (all, atS) => without(all, atS, 341),
    control(100, AUDIO_RATE, { amplitude: 0.6 }),
  );
  expect(await judge('a.wav', audio(samples), '--spec mpt1347 --spec mpt1317 --clock-ppm 20')).toMatch(
    /^INCONCLUSIVE.*recorder lost samples/,
  );
});

test.each([
  [
    'a squelch that opens in the midst of a bit',
    [burst(16).subarray(100)],
    /^INCONCLUSIVE.*squelch opened late/,
  ],
  [
    'a squelch that is late for one burst of two',
    [burst(16).subarray(80), burst(16)],
    /^INCONCLUSIVE.*squelch opened late/,
  ],
  ['an encoder with a short preamble', [burst(8), burst(8)], /^FAIL.*8 before the sync word/],
])('FFSK with %s', async (_, bursts, outcome) => {
  expect(await judge('a.wav', audio(...bursts), '--clause MPT1317:4.1')).toMatch(outcome);
});

const data = control(35);
const neighbour = [62_500, 0.7, tone(RATE, 1000, 1.3, 4)];

test.each([
  ['a tuner that may be that far out', [[53_000, 0.5, data]], '6.4 --clock-ppm 20', /^PASS/],
  ['a tuner that cannot be', [[53_000, 0.5, data]], '6.4 --clock-ppm 1', /^FAIL/],
  [
    'a busy neighbour, for the modulation',
    [[50_000, 0.03, data], neighbour],
    '6.2 --clause MPT1317:5 --clock-ppm 20',
    /^PASS/,
  ],
  [
    'a busy neighbour, for the adjacent channel',
    [
      [50_000, 0.2, data],
      [62_500, 0.001, neighbour[2]],
    ],
    '6.4 --clock-ppm 20',
    /^INCONCLUSIVE.*another transmitter/,
  ],
])('IQ with %s', async (_, stations, args, outcome) => {
  const name = 'g001_201.4125M_240k.cf32';
  expect(
    await judge(name, bytesOf(span(stations)), `--frequency 201.4625M --clause MPT1317:${args}`),
  ).toMatch(outcome);
});

test('IQ with no channel named is judged where the signalling is', async () => {
  const bytes = bytesOf(span([[-25_000, 0.05, data], neighbour]));
  expect(await judge('g001_201.4125M_240k.cf32', bytes, '--clause MPT1317:6.3 --clock-ppm 20')).toMatch(
    /^PASS/,
  );
});
