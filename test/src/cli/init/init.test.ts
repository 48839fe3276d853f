import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { loadProfile, parseProfile } from '../../../../src/bench/profile/load';
import { ADAPTER_TEMPLATES } from '../../../../src/cli/init/adapters';
import { profileTemplate } from '../../../../src/cli/init/profile';
import { mptc, ROOT, scratch } from '../../../cli';

const cases = ['tsc', 'radio'].flatMap((kind) =>
  Object.keys(ADAPTER_TEMPLATES).map((adapter) => [kind, adapter]),
);

it.each(cases)('writes a valid profile for a %s on %s, as is each line that it suggests', (kind, adapter) => {
  const text = profileTemplate(kind, adapter);
  expect(parseProfile(text, 'bench.yaml')).toMatchObject({ device: { kind }, adapter: { type: adapter } });
  // The pipe's address is in place of its command.
  const suggested = text.replace(/^( *)# (?!address)(?=- \{|[a-z][\w-]*: )/gm, '$1');
  const exact = adapter === 'pipe' || adapter === 'simulated';
  expect(parseProfile(suggested, 'bench.yaml').calibration.clockPpm).toBe(exact ? 0 : 20);
  expect(parseProfile(text, 'bench.yaml').calibration.clockPpm).toBe(exact ? 0 : undefined);
});

it('writes the keys that the kind needs, and leaves serial and firmware for the user to give', () => {
  const tsc = profileTemplate('tsc', 'pipe');
  const { trunking, device } = parseProfile(tsc, 'bench.yaml');
  expect(trunking).toMatchObject({ lz: 4, la: 7 });
  expect(tsc).toMatch(/^ {2}serial:\n {2}firmware:\n[^]*^ {4}dedicated: true/m);
  expect([device.serial, device.firmware]).toEqual([undefined, undefined]);
  const radio = profileTemplate('radio', 'soundcard');
  expect(parseProfile(radio, 'bench.yaml')).toMatchObject({
    selcall: { code: '12345' },
    dcs: { code: '023' },
  });
  expect(radio).toContain('sendFullScaleHz');
  expect(profileTemplate('radio', 'sdr')).toContain('sendFullScaleDbuv');
  expect(profileTemplate('radio', 'rtl-tcp')).not.toContain('sendFullScale');
});

it('writes a file once, and never over another', async () => {
  const cwd = scratch();
  expect((await mptc(['init', '--kind', 'radio'], { cwd })).code).toBe(0);
  const again = await mptc(['init'], { cwd });
  expect(again).toMatchObject({ code: 2, stderr: expect.stringContaining('bench.yaml already exists') });
  expect(readFileSync(join(cwd, 'bench.yaml'), 'utf8')).toBe(profileTemplate('radio', 'soundcard'));
});

it.each(['example', 'virtual'])('ships a valid %s profile for the sound card', (name) => {
  expect(loadProfile(join(ROOT, 'devices', 'soundcard', `${name}.yaml`)).adapter.type).toBe('soundcard');
});

it('ships a valid profile for osmocom-analog', () => {
  const { trunking } = loadProfile(join(ROOT, 'examples', 'osmocom-analog', 'bench.yaml'));
  expect(trunking.options.pabxCalls?.exchanges).toEqual([1, 2, 3, 4]);
});
