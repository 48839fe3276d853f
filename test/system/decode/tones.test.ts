import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { mptc, scratch } from '../../cli';

async function roundTrip(generate, decode = []) {
  const file = join(scratch(), 'signal.wav');
  expect(await mptc(['generate', ...generate, '-o', file])).toMatchObject({ code: 0, stderr: '' });
  const { stdout } = await mptc(['decode', file, '--json', ...decode]);
  return stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

describe('generate and decode', () => {
  it('finds selcall with no mode and no system', async () => {
    expect(await roundTrip(['selcall', '00501', '1234g', '--system', 'EEA'])).toMatchObject([
      { time: expect.closeTo(0.2, 2), mode: 'selcall', system: 'eea', code: '00501', tones: '0E501' },
      { time: expect.closeTo(0.6, 2), mode: 'selcall', system: 'eea', code: '1234A' },
    ]);
  });

  it('finds DCS, its aliases and its turn-off tone with no mode', async () => {
    expect(await roundTrip(['dcs', '023i', '--turn-off', '--rate', '8000'])).toMatchObject([
      { mode: 'dcs', code: '047', aliases: expect.arrayContaining(['023I']) },
      { time: expect.closeTo(3, 1), mode: 'dcs', code: '047', turnOff: true },
    ]);
  });

  it("uses a profile's own table", async () => {
    const profile =
      'device: {kind: radio, name: x}\nselcall: {tables: {dzvei: {tonesHz: {a: 825, E: 2.4 kHz}}}}';
    const bench = ['--bench', join(scratch({ 'bench.yaml': profile }), 'bench.yaml')];
    const [line] = await roundTrip(['selcall', '1123A', ...bench], bench);
    expect(line).toMatchObject({ system: 'dzvei', code: '1123A' });
    expect(line.measured.map(({ hz }) => Math.round(hz))).toEqual([970, 2400, 1060, 1160, 825]);
  });

  it.each([
    [['generate', 'selcall', '12x45', '-o', '-'], 'not a selcall code'],
    [['generate', 'dcs', '089', '-o', '-'], 'not a DCS code'],
    [['decode', 'x.wav', '--system', 'eia'], 'not a selcall system'],
  ])('refuses %j', async (args, cause) => {
    expect(await mptc(args)).toMatchObject({ code: 2, stdout: '', stderr: expect.stringContaining(cause) });
  });
});
