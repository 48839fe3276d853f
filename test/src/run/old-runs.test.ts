import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { blankProfile } from '../../../src/bench/profile/load';
import { placeholder } from '../../../src/run/collector';
import { parseFeature } from '../../../src/run/gherkin';
import { Journal, keepEarlierRecord } from '../../../src/run/journal';
import { earlierFailures, removeSurplus, surplusIn } from '../../../src/run/old-runs';
import { scratch } from '../../cli';

const plan = parseFeature({ name: 'own', text: '@ACME:1\nFeature: Own\nScenario: one\nScenario: two' });
const idOf = (count) => `20260101T00000${count}Z-abcdef`;
const logOf = (count, name) => `evidence/${idOf(count)}/${name}/log.json`;

/** Plays runs into one folder. Each is the device and the verdicts, by scenario. */
function history(...runs) {
  const logs = runs.flatMap(([, verdicts], count) =>
    Object.keys(verdicts).map((name) => [logOf(count, name), '[]']),
  );
  const folder = scratch({
    ...Object.fromEntries(logs),
    'evidence/photos/rig.jpg': '',
    'results-known.json': '',
  });
  const records = runs.map(([device, verdicts], count) => {
    const profile = blankProfile('tsc', 'T100');
    Object.assign(profile.device, device);
    const id = idOf(count);
    const benches = [{ source: 'bench.yaml', profile, simulated: false }];
    const run = { id, harnessVersion: '1', seed: 1, startedAt: id, faults: [], excluded: [], benches };
    const failures = earlierFailures(folder, benches);
    keepEarlierRecord(folder, id);
    const journal = new Journal(folder, [run], plan);
    const scenarios = plan.filter(({ name }) => name in verdicts);
    journal.open(scenarios, failures);
    for (const each of scenarios) {
      const evidence = [{ kind: 'log', title: 'Log', path: logOf(count, each.name), sha256: '0'.repeat(64) }];
      journal.enter(each, {
        ...placeholder(each, id),
        verdict: verdicts[each.name],
        finished: true,
        evidence,
      });
    }
    return journal.close();
  });
  const record = records.at(-1);
  return { folder, record, attempts: record.clauses[0].scenarios[0].attempts };
}

describe('a failure in a folder', () => {
  const [FAILS, PASSES] = [{ one: 'FAIL' }, { one: 'PASS' }];

  it('stays with its retest, naming its build, past other runs and other devices', () => {
    const { attempts } = history(
      [{ serial: 'A', firmware: '1' }, FAILS],
      [{ serial: 'A', firmware: '2' }, { two: 'PASS' }],
      [{ serial: 'B' }, FAILS],
      [{ serial: 'A', firmware: '2' }, PASSES],
      [{ serial: 'A', firmware: '2' }, PASSES],
    );
    expect(attempts).toMatchObject([{ verdict: 'FAIL', run: idOf(0), firmware: '1' }]);
  });

  it.each([
    [{}, { serial: 'A' }],
    [{ serial: 'A', name: 'T10' }, { serial: 'A' }],
  ])('stays when %j is corrected to %j', (was, is) => {
    expect(history([was, FAILS], [is, PASSES]).attempts).toHaveLength(1);
  });

  it('is listed once for each build, however often it is met', () => {
    const { attempts } = history(...['1', '1', '2'].map((firmware) => [{ firmware }, FAILS]), [{}, PASSES]);
    expect(attempts.map(({ firmware }) => firmware)).toEqual(['1', '2']);
  });
});

it("pruning leaves the evidence of failures, the runs to be kept, and the user's own files", () => {
  const { folder, record } = history(
    [{}, { one: 'FAIL', two: 'PASS' }],
    [{}, { two: 'PASS' }],
    [{}, { two: 'PASS' }],
  );
  expect(surplusIn(folder, record, 1).paths).toEqual([`results-${idOf(0)}.json`, `evidence/${idOf(0)}/two`]);
  const surplus = surplusIn(folder, record);
  expect(surplus.records).toBe(2);
  removeSurplus(folder, surplus);
  const exist = (...paths) => paths.map((path) => existsSync(join(folder, path)));
  expect(
    exist(logOf(0, 'one'), logOf(2, 'two'), 'evidence/photos/rig.jpg', 'results-known.json'),
  ).not.toContain(false);
  expect(exist(logOf(0, 'two'), logOf(1, 'two'), `results-${idOf(1)}.json`)).not.toContain(true);
});
