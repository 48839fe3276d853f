import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { mptc, readResults, scratch } from '../../cli';

const RADIO = `device: { kind: radio, name: R }
radio: { signalling: ffsk }
power: { source: mains, nominalV: 230 }
calibration: { clockPpm: 0.5 }
`;
const CLAUSES = ['--clause', 'MPT1317:6.1', '--clause', 'MPT1317:6.3'];
const plan = async (cwd) =>
  JSON.parse((await mptc(['plan', '--bench', 'b.yaml', '--json', ...CLAUSES], { cwd })).stdout);

it('foretells the soaks and the air time of a run, and starts no program', async () => {
  const cwd = scratch({
    'b.yaml': `${RADIO}adapter: { type: simulated }\ncontrols: { set-conditions: { command: [node, chamber.js] } }`,
    'chamber.js': `
      const { MPTC_TEMPERATURE_C: celsius, MPTC_SUPPLY_V: volts, MPTC_SOAK_S: soakS } = process.env;
      require('node:fs').appendFileSync('calls', JSON.stringify([+celsius, +soakS]) + '\\n');
      console.log(celsius + ' C ' + volts + ' V');`,
  });
  const outlook = await plan(cwd);
  expect(readdirSync(cwd)).toEqual(['b.yaml', 'chamber.js']);
  expect(outlook).toMatchObject({ temperaturesC: [-10, 55], soakS: 3660 + 5400, prompts: 0 });

  await mptc(['run', '--bench', 'b.yaml', '--no-report', '--shuffle', ...CLAUSES], { cwd });
  const calls = readFileSync(join(cwd, 'calls'), 'utf8').trim().split('\n').map(JSON.parse);
  expect(calls.map(([celsius]) => celsius)).toEqual([20, -10, -10, 55, 55, 20]);
  expect(calls.slice(0, -1).filter(([, soakS]) => soakS > 0)).toHaveLength(2);
  const scenarios = readResults(join(cwd, 'reports')).clauses.flatMap((clause) => clause.scenarios);
  expect(scenarios.reduce((sum, { airTimeS }) => sum + airTimeS, 0)).toBeCloseTo(outlook.airTimeS, -0.5);
});

it("counts an operator's prompts, and says what a bench with no controls cannot test", async () => {
  const card =
    'adapter: { type: soundcard, loopback: { input: 2, output: 2 }, lanes: { input: 1, output: 1 } }\n';
  const manual = await plan(scratch({ 'b.yaml': `${RADIO}${card}controls: { default: operator }` }));
  expect(manual.promptsByControl['set-conditions']).toBe(6);
  const bare = await plan(scratch({ 'b.yaml': RADIO + card }));
  expect(bare).toMatchObject({ prompts: 0, soakS: 0 });
  expect(bare.notTested.reduce((sum, { scenarios }) => sum + scenarios, 0)).toBe(bare.scenarios);
});
