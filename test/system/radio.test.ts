import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { mptc, readResults, ROOT, scratch } from '../cli';

const yamlOf = (device) => readFileSync(join(ROOT, 'devices', 'simulated', `${device}.yaml`), 'utf8');

test('words are not an approval number', async () => {
  const yaml = yamlOf('tsc').replace(/mpt1323Approval:.*/, 'mpt1323Approval: applied for in 2024');
  const folder = scratch({ 'bench.yaml': yaml.replace(/sendFullScaleDbuv:.*/, '') });
  const args = ['--bench', join(folder, 'bench.yaml'), '--out', folder, '--no-report'];
  await mptc(['run', '--clause', 'MPT1347:C1.reception', ...args]);
  const { scenarios } = readResults(folder).clauses.find(({ id }) => id === 'MPT1347:C1.reception');
  expect(scenarios.find(({ name }) => name.startsWith('Type approval')).verdict).toBe('FAIL');
});

test('a wholly manual radio with FFSK, one selcall system and DCS takes under 300 prompts', async () => {
  const yaml = yamlOf('radio').replace(/signalling:.*/, 'signalling: [ffsk, ccir, dcs]');
  const folder = scratch({ 'bench.yaml': `${yaml}controls: { default: operator }\n` });
  const { stdout } = await mptc(['plan', '--bench', join(folder, 'bench.yaml')]);
  expect(stdout).toContain('NOT_TESTED: 0 of');
  expect(Number(/Prompts: (\d+)/.exec(stdout)[1])).toBeLessThan(300);
});
