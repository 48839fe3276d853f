import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { mptc, ROOT } from '../cli';

const CORPUS = join(ROOT, '..', 'shared', 'corpus');

async function decode(file) {
  const { code, stdout } = await mptc(['decode', join(CORPUS, file), '--json']);
  expect(code).toBe(0);
  return stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

describe('selcall from real radios', () => {
  it('finds the three CCIR calls, once each though the file is stereo', async () => {
    expect(await decode('selcall/ccir-stereo.wav')).toMatchObject([
      { time: expect.closeTo(0.84, 2), system: 'ccir', tones: '0E501', code: '00501' },
      { time: expect.closeTo(1.44, 2), system: 'ccir', tones: '0E529', code: '00529' },
      { time: expect.closeTo(4.46, 2), system: 'ccir', tones: '4E4E' },
    ]);
  });

  it('finds a ZVEI call of eleven tones', async () => {
    expect(await decode('selcall/zvei-eleven-tones.wav')).toMatchObject([
      { system: 'zvei', tones: '14517C76845' },
    ]);
  });

  it('counts two tones in one of 142 ms', async () => {
    const lines = await decode('selcall/zvei-merged-tones.wav');
    expect(lines).toMatchObject([{ system: 'zvei', tones: '1853EE76845' }]);
    expect(lines[0].measured[4]).toMatchObject({ tone: 'EE', duration: expect.closeTo(0.142, 2) });
  });

  it.each(readdirSync(join(CORPUS, 'ffsk')).filter((name) => name.endsWith('.mp3')))(
    'hears neither selcall nor DCS in the data and speech of %s',
    async (name) => {
      expect(new Set((await decode(`ffsk/${name}`)).map(({ mode }) => mode))).toEqual(new Set(['ffsk']));
    },
  );
});
