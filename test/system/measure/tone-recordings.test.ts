import { join as joinPath } from 'node:path';
import { describe, expect, it } from 'vitest';
import { dcsWord } from '../../../src/codec/dcs';
import { TONE_TABLES } from '../../../src/codec/selcall';
import { modulateDcs } from '../../../src/dsp/dcs/modulator';
import { tone } from '../../../src/dsp/oscillator';
import { modulateSelcall } from '../../../src/dsp/selcall/modulator';
import { encodeWav } from '../../../src/dsp/wav-writer';
import { mptc, readResults, scratch } from '../../cli';
import { join, noisy, voice } from '../../src/dsp/tone-signals';

const RATE = 8000;
const SCALE = ['--full-scale-hz', '5000', '--clock-ppm', '50'];

/** Gives each verdict other than NOT_TESTED, by clause and scenario. */
async function judge(samples, args) {
  const folder = scratch({ 'in.wav': encodeWav([noisy(join(RATE / 2, samples, RATE / 2), 0.002)], RATE) });
  const { code } = await mptc([
    'run',
    '--recording',
    joinPath(folder, 'in.wav'),
    '--out',
    folder,
    '--no-report',
    ...args,
  ]);
  const verdicts = readResults(folder).clauses.flatMap(({ id, scenarios }) =>
    scenarios
      .filter(({ verdict }) => verdict !== 'NOT_TESTED')
      .map(({ verdict }) => `${id.slice(8)} ${verdict}`),
  );
  return { code, verdicts };
}

describe('MPT 1316 on a recording', () => {
  const args = ['--spec', 'mpt1316', '--exclude', 'MPT1316:6*', ...SCALE];

  it('passes what a good call shows, and leaves the rest', async () => {
    expect(
      await judge(modulateSelcall('11345', TONE_TABLES.eea, RATE, { amplitude: 0.35 }), [
        ...args,
        '--code',
        '11345',
      ]),
    ).toEqual({
      code: 0,
      verdicts: ['4.1 PASS', '4.1 PASS', '4.2 PASS', '5.1 PASS', '5.2 PASS'],
    });
  });

  it('fails a call that is short, slow, wrong, sharp and quiet', async () => {
    const call = modulateSelcall('1234', TONE_TABLES.zvei, RATE, {
      amplitude: 0.2,
      toneS: 0.09,
      frequencyError: 0.025,
    });
    expect(await judge(call, [...args, '--system', 'zvei', '--code', '12345'])).toEqual({
      code: 1,
      verdicts: ['4.1 FAIL', '4.1 FAIL', '4.2 FAIL', '5.1 FAIL', '5.2 FAIL'],
    });
  });

  it('does not pass a later call whose last tone is far too short', async () => {
    const call = modulateSelcall('12345', TONE_TABLES.ccir, RATE, { amplitude: 0.35 });
    const { verdicts } = await judge(join(call, RATE, call.subarray(0, 0.44 * RATE)), [
      '--clause',
      'MPT1316:4.1',
    ]);
    expect(verdicts).toEqual(['4.1 INCONCLUSIVE', '4.1 PASS']);
  });

  it('measures a held tone, and no level without a scale', async () => {
    const { verdicts } = await judge(tone(RATE, 1124 * 1.017, 0.35, 10), [
      '--clause',
      'MPT1316:5*',
      '--system',
      'ccir',
    ]);
    expect(verdicts).toEqual(['5.1 FAIL']);
  });
});

describe('MPT 1381 on a recording', () => {
  const args = ['--spec', 'mpt1381', ...SCALE, '--code', '023'];

  it('passes what a good signal shows, whichever way up the recorder had it', async () => {
    const { verdicts } = await judge(modulateDcs(dcsWord('023', true), RATE, 3, { amplitude: 0.06 }), args);
    expect(verdicts).toEqual(['4.1 PASS', '5.1 PASS', '5.3 PASS']);
  });

  const good = (durationS) => modulateDcs(dcsWord('023'), RATE, durationS, { amplitude: 0.06 });

  it('fails a long transmission that starts quiet and fast', async () => {
    const start = modulateDcs(dcsWord('023'), RATE, (46 * 23) / 138, { amplitude: 0.035, bitRate: 138 });
    const { verdicts } = await judge(join(start, good(20)), args);
    expect(verdicts.slice(1)).toEqual(['5.1 FAIL', '5.3 FAIL']);
  });

  it.each([
    ['drops out', () => good(6).fill(0, 3 * RATE, 3.1 * RATE)],
    ['changes', () => join(good(2), modulateDcs(dcsWord('025'), RATE, 2, { amplitude: 0.06 }))],
  ])('does not pass a word that %s as continuous', async (_, make) => {
    expect((await judge(make(), args)).verdicts[0]).toBe('4.1 INCONCLUSIVE');
  });

  it('does not take speech for a break', async () => {
    const speech = voice(RATE, 5);
    const { verdicts } = await judge(
      good(5).map((value, index) => value + 0.06 * speech[index]),
      args,
    );
    expect(verdicts[0]).toBe('4.1 PASS');
  });

  it('fails another code that is loud and fast', async () => {
    const { verdicts } = await judge(
      modulateDcs(dcsWord('025'), RATE, 3, { amplitude: 0.09, bitRate: 138 }),
      args,
    );
    expect(verdicts).toEqual(['4.1 FAIL', '5.1 FAIL', '5.3 FAIL']);
  });
});

it('tests nothing in noise', async () => {
  expect(await judge(join(RATE), ['--spec', 'mpt1316', '--spec', 'mpt1381', ...SCALE])).toEqual({
    code: 3,
    verdicts: [],
  });
});

it('refuses a code that is neither selcall nor DCS', async () => {
  const refusal = await mptc(['run', '--recording', 'x.wav', '--code', '089']);
  expect(refusal).toMatchObject({ code: 2, stderr: expect.stringContaining('octal') });
});
