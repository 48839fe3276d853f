import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { mptc, readResults, ROOT, scratch } from '../cli';

function run(folder) {
  return mptc(['run', '--bench', 'bench.yaml', '--spec', 'acme', '--no-report'], { cwd: folder });
}

/** A copy far from the package, in a project of ES modules. */
function example(gain) {
  const folder = scratch({ 'package.json': '{ "type": "module" }' });
  cpSync(join(ROOT, 'examples', 'own-adapter'), folder, { recursive: true });
  const profile = join(folder, 'bench.yaml');
  writeFileSync(profile, readFileSync(profile, 'utf8').replace('1.05', gain));
  return folder;
}

test.each([
  ['1.05', 0, 'PASS', 0.42],
  ['1.2', 1, 'FAIL', 1.58],
])('the example in TypeScript, with a gain of %s', async (gain, exitCode, verdict, gainDb) => {
  const folder = example(gain);
  expect(await run(folder)).toMatchObject({ code: exitCode });
  const [clause] = readResults(join(folder, 'reports')).clauses;
  expect(clause).toMatchObject({ id: 'ACME:4.2', verdict });
  expect(clause.scenarios[0].measurements[0].value).toBeCloseTo(gainDb, 1);
});
