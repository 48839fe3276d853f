import { join } from 'node:path';
import { expect, test } from 'vitest';
import { mptc, readResults, ROOT, scratch } from '../cli';

test('the Python device of f81d6f4, on version 1 of the pipe protocol, is tested', async () => {
  const out = scratch();
  const bench = join(ROOT, 'test', 'released', 'f81d6f4', 'pipe', 'bench.yaml');
  const args = ['--bench', bench, '--clause', 'MPT1347:C1.aloha', '--no-report', '--out', out];
  const { stderr } = await mptc(['run', ...args]);
  const verdicts = readResults(out).clauses.flatMap(({ scenarios }) =>
    scenarios.map(({ verdict }) => verdict),
  );
  expect(verdicts, stderr).toContain('PASS');
  expect(verdicts).not.toContain('FAIL');
});
