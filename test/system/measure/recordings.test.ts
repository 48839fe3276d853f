import { join as joinPath } from 'node:path';
import { expect, test } from 'vitest';
import { Random } from '../../../src/dsp/random';
import { encodeWav } from '../../../src/dsp/wav-writer';
import { worstOf } from '../../../src/measure/recording-survey';
import { mptc, readResults, scratch } from '../../cli';
import { join } from '../../src/dsp/tone-signals';
import { carrier, ffsk, noisy, randomMessage } from '../../src/measure/signals';

const RATE = 8000;
const SCALE = ['--full-scale-hz', '5000', '--clock-ppm', '5'];
const random = new Random(1);
const messages = (durationS) =>
  Array.from({ length: Math.ceil(7.5 * durationS) }, () => randomMessage(random, 2).slice(0, -1)).flat();
const sent = (durationS, options = {}, rate = RATE) =>
  ffsk(messages(durationS), rate, { amplitudes: [0.3, 0.3], ...options });

/** Each scenario that was tested, as "clause verdict". */
async function judge(channels, clauses, args = SCALE, rate = RATE) {
  const folder = scratch({ 'in.wav': encodeWav(channels, rate) });
  const selection = clauses.flatMap((clause) => ['--clause', `MPT1317:${clause}`]);
  await mptc([
    'run',
    '--recording',
    joinPath(folder, 'in.wav'),
    '--out',
    folder,
    '--no-report',
    ...selection,
    ...args,
  ]);
  return readResults(folder).clauses.flatMap(({ id, scenarios }) =>
    scenarios
      .filter(({ verdict }) => verdict !== 'NOT_TESTED')
      .map(({ verdict }) => `${id.slice(8)} ${verdict}`),
  );
}

test('a long recording just inside its limits passes, beside bursts too brief to time', async () => {
  const bursts = Array.from({ length: 30 }, () =>
    ffsk(randomMessage(random, 1), RATE, { amplitudes: [0.3, 0.3] }),
  );
  const audio = noisy(join(sent(10, { bitRate: 1200.1 }), ...bursts), 0.005, random);
  expect(await judge([audio], ['6*'])).toEqual(['6.1 PASS', '6.2 PASS', '6.3 PASS']);
});

test('a defect late in a recording fails', async () => {
  const audio = join(sent(12), sent(1, { bitRate: 1200.2, amplitudes: [0.42, 0.42] }), sent(4));
  expect(await judge([audio], ['6*'])).toEqual(['6.1 FAIL', '6.2 FAIL', '6.3 FAIL']);
});

test('one break in phase that spoils a codeword is measured', async () => {
  const audio = sent(8, { breakAt: (index) => (index === 5030 ? 0.5 : 0) });
  expect(await judge([audio], ['5.1'])).toEqual(['5.1 PASS', '5.1 PASS', '5.1 INCONCLUSIVE']);
});

test('swapped tones fail, although they decode', async () => {
  const verdicts = await judge([sent(2, { hz: [1200, 1800] })], ['5.1', '6.1']);
  expect([verdicts[0], verdicts[3]]).toEqual(['5.1 FAIL', '6.1 FAIL']);
});

test('one tone just outside its limit fails in noise', async () => {
  const audio = noisy(sent(3, { hz: [1800, 1200.17] }), 0.005, random);
  expect(await judge([audio], ['6.1'])).toEqual(['6.1 FAIL']);
});

test('clipping does not hide too much deviation', async () => {
  const verdicts = await judge([sent(2, { amplitudes: [1.3, 1.3] })], ['6.2'], ['--full-scale-hz', '1700']);
  expect(verdicts).toEqual(['6.2 INCONCLUSIVE']);
});

test('wrong check bits fail after thousands of good codewords', async () => {
  const spoilt = randomMessage(random, 1).map((bit, index) => (index === 95 ? 1 - bit : bit));
  const minutes = Array(75).fill(sent(2));
  const verdicts = await judge([join(...minutes, ffsk(spoilt, RATE, {}))], ['4.1']);
  expect(verdicts.slice(0, 4)).toEqual(['4.1 PASS', '4.1 PASS', '4.1 PASS', '4.1 FAIL']);
});

test.each([
  [-58, 'PASS'],
  [-52, 'FAIL'],
])('a spur of %d dBc late in an IQ recording gives %s', async (dbc, verdict) => {
  const rate = 48_000;
  const audio = sent(7, { amplitudes: [1500, 1500] }, rate);
  let [index, phase] = [0, 0];
  const iq = carrier(
    rate,
    audio.length / rate,
    () => [0.5, (phase += (2 * Math.PI * audio[index++]) / rate)],
    1e-5,
    random,
  );
  const channels = [Math.cos, Math.sin].map((part, offset) =>
    audio.map(
      (_, at) =>
        iq[2 * at + offset] +
        (at > 3 * rate ? 0.5 * 10 ** (dbc / 20) * part((2 * Math.PI * 15_000 * at) / rate) : 0),
    ),
  );
  expect(await judge(channels, ['6.4'], ['--iq'], rate)).toEqual([`6.4 ${verdict}`]);
});

test('one vague reading in many does not fail by chance, but many do', () => {
  const limit = { name: 'error', unit: 'Hz', low: -1, high: 1, source: '' };
  const [good, stray] = [0, 7].map((value) => ({ value, uncertainty: 5 }));
  expect(worstOf(limit, [...Array(99).fill(good), stray]).uncertainty).toBeGreaterThan(7);
  expect(worstOf(limit, [good, stray, stray])).toEqual(stray);
});
