import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { testAcross, TestBench, wireTcp } from '../devices/serve/serve';
import { ROOT } from '../cli';

const PROFILE = 'devices/simulated/tsc.yaml';

describe('across the pipe', () => testAcross(PROFILE, wireTcp));

test('all of MPT 1347 passes in shuffled order against one long-lived device', async () => {
  const bench = new TestBench(PROFILE);
  await wireTcp(bench, []);
  const { code, stdout, verdicts } = await bench.run(['--spec', 'mpt1347', '--shuffle', '--seed', '7']);
  expect(new Set(Object.values(verdicts)), stdout).toEqual(new Set(['PASS']));
  expect(code).toBe(0);
}, 1_800_000);

test.each([
  ['as it is', '1800', 'PASS'],
  ['with a tone 1 Hz out', '1801', 'FAIL'],
])('the example in Python, %s', async (_, toneHz, verdict) => {
  const bench = new TestBench('examples/python-device/bench.yaml');
  const source = readFileSync(join(ROOT, 'examples/python-device/device.py'), 'utf8');
  writeFileSync(join(bench.folder, 'device.py'), source.replace('1800', toneHz));
  bench.write(bench.profile.adapter);
  const { verdicts, stdout, stderr } = await bench.run(['--clause', 'MPT1347:C1.data-tolerances']);
  expect(verdicts, stdout + stderr).toMatchObject({ 'MPT1347:C1.data-tolerances': verdict });
});
