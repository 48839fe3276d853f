import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { mptc, readResults, scratch } from '../cli';

test('explore shrinks a failure to a feature that fails the faulty TSC and passes the sound one', async () => {
  const cwd = scratch();
  const fault = ['--fault', 'tsc-priority-unchecked', '--no-report'];
  expect(await mptc(['explore', '--for', '120', ...fault], { cwd })).toMatchObject({ code: 1 });
  const { findings } = readResults(join(cwd, 'reports'));
  expect(findings.map(({ clause }) => clause)).toEqual(['MPT1347:C1.individual-calls']);

  const found = join(cwd, 'reports', 'found');
  const [file] = readdirSync(found).map((name) => join(found, name));
  expect(readFileSync(file, 'utf8').match(/at high priority/g)).toHaveLength(1);
  expect(await mptc(['run', '--feature', file, '--out', 'again', ...fault], { cwd })).toMatchObject({
    code: 1,
  });
  expect(await mptc(['run', '--feature', file, '--out', 'again', '--no-report'], { cwd })).toMatchObject({
    code: 0,
  });
});

test('a TSC in overload fails nothing, and its load is reported', async () => {
  const cwd = scratch();
  const { code, stdout } = await mptc(['explore', '--for', '60', '--radios', '1000', '--no-report'], { cwd });
  expect(code).toBe(0);
  expect(stdout).toMatch(/erlangs offered[^]*Collisions[^]*Access delay[^]*Set-up time/);
});

test('explore says so if the profile has too few addresses', async () => {
  const profile =
    'device: { kind: tsc, name: T }\nadapter: { type: simulated }\ntrunking: { sys: 1, channels: { control: 1, traffic: 2 }, units: [1/1, 1/2, 1/3] }\n';
  const { code, stderr } = await mptc(['explore', '--bench', 'b.yaml', '--radios', '9'], {
    cwd: scratch({ 'b.yaml': profile }),
  });
  expect([code, stderr]).toEqual([2, expect.stringContaining('b.yaml has addresses for 3 radios')]);
});
