// Random campaigns on a model of a device and a bench. The model says what each test would find, and knows nothing of
// how the reports decide which results still stand.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { profileSchema } from '../../../../src/bench/profile/schema';
import { VERSION } from '../../../../src/package';
import { assemble, unfinished } from '../../../../src/report/assemble';
import { dossiersOf } from '../../../../src/report/declaration/dossier';
import { standingOf } from '../../../../src/report/declaration/standing';
import { mergeRecords } from '../../../../src/report/merge';
import { statedLimit } from '../../../../src/spec/limits/provisional';
import { bitRate, everyRow, scenario } from '../fixture';

const OPTIONS = {
  'C2.security': 'security',
  'C2.call-back': 'callBack',
  10: 'registration',
  9.5: 'broadcasts',
};
const BUILT_IN = everyRow().map((clause) => ({ clause, name: 'a' }));
const OWN = [
  { clause: 'ACME:1', name: 'mine', own: true },
  { clause: 'MPT1347:C2.call-back', name: 'mine', own: true },
];

const SETTINGS = {
  firmware: ['1', '2', '3', undefined],
  sys: ['0x5109', '0x5108'],
  security: ['false', 'true'],
  callBack: ['false', 'true'],
  registration: ['false', 'true'],
  approval: ['RTD 1', 'RTD 2', 'pending'],
  dataPpm: ['100', '200', '10', undefined],
  clockPpm: ['0', '1', '500'],
  due: ['2030-01-01', '2026-02-01'],
  engineer: ['Ann', 'Anne'],
  features: [undefined, 'mine.feature'],
};

function profileOf({ firmware, sys, approval, dataPpm, clockPpm, due, engineer, features, ...options }) {
  const typed = {
    device: { kind: 'tsc', name: 'T100', serial: '7', firmware },
    calibration: { clockPpm },
    limits: { dataPpm: dataPpm && { value: dataPpm, source: 'MPT 1323' } },
    trunking: { sys, options },
    declaration: {
      mpt1323Approval: approval,
      engineers: { name: engineer },
      equipment: { name: 'Test set', calibrationDue: due },
    },
    features,
  };
  return profileSchema.parse(JSON.parse(JSON.stringify(typed)));
}

/** The device sends SYS 0x5109 and is 50 ppm fast. Firmware 1 cannot register, and 3 fails two more tests. */
function test({ clause, own }, settings, profile) {
  const row = clause.split(':')[1];
  const judged = (met) => ({ verdict: met ? 'PASS' : 'FAIL' });
  if (own) return judged(clause !== 'ACME:1' || settings.firmware === '2');
  if (!row.startsWith('C1.') && !/^C2\.|^10$|^9\.5$/.test(row)) return judged(true);
  if (!row.startsWith('C1.') && settings[OPTIONS[row]] !== 'true') return { verdict: 'OPTION_NOT_FITTED' };
  if (row === 'C1.sys-codes') return judged(settings.sys === '0x5109');
  if (row === '10') return judged(settings.firmware !== '1');
  if (row === 'C1.aloha') return judged(settings.firmware !== '3');
  // A claim can break another row: this device's calls fail once it checks serial numbers.
  if (row === 'C1.individual-calls') return judged(settings.security !== 'true' || settings.firmware === '2');
  if (row !== 'C1.data-tolerances') return judged(true);
  const { value, ...origin } = statedLimit(profile, 'dataPpm', 'MPT 1347 6');
  const measurement = bitRate(1200.06, {
    ...origin,
    low: 1200 - 0.0012 * value,
    high: 1200 + 0.0012 * value,
  });
  return {
    verdict: settings.clockPpm === '500' ? 'INCONCLUSIVE' : measurement.verdict,
    measurements: [measurement],
  };
}

class Campaign {
  settings = Object.fromEntries(Object.entries(SETTINGS).map(([key, [first]]) => [key, first]));
  records = [];
  minute = 0;

  now() {
    return new Date(Date.UTC(2026, 2, 1, 0, ++this.minute)).toISOString();
  }

  /** Runs the chosen clauses, and is killed after `most` scenarios. With `earlier`, it finishes that record. */
  run(chosen = () => true, most = Infinity, earlier = undefined) {
    const { settings } = this;
    const profile = profileOf(settings);
    const [id, startedAt] = [`r${this.minute}`, this.now()];
    const ownScenarios = settings.features ? OWN : [];
    const plan = [...BUILT_IN, ...ownScenarios];
    const clauses = [...new Set(plan.map(({ clause }) => clause))].flatMap((clause) => {
      const planned = plan.filter((one) => one.clause === clause);
      const before = earlier?.clauses.find((one) => one.id === clause)?.scenarios;
      if (earlier ? !before : !chosen(clause)) return [];
      const scenarios = planned.map((one) => {
        const done = before?.find(({ name, finished }) => name === one.name && finished);
        if (done || most-- <= 0) return done ?? { ...unfinished(one.name, id), own: one.own };
        const { verdict, ...found } = test(one, settings, profile);
        return scenario(one.name, verdict, { ...found, own: one.own, run: id, startedAt, sightings: [] });
      });
      return {
        id: clause,
        title: clause,
        scenarioCount: planned.length,
        builtInCount: planned.filter(({ own }) => !own).length,
        scenarios,
      };
    });
    const benches = [{ source: 'bench.yaml', profile, simulated: false }];
    const info = {
      id,
      harnessVersion: VERSION,
      seed: 1,
      startedAt,
      faults: [],
      excluded: [],
      benches,
      ownScenarios,
    };
    return { ...assemble([...(earlier?.runs ?? []), info], clauses), settings };
  }

  play([action, first, second]) {
    const { records } = this;
    const index = first % records.length;
    if (action === 'edit') {
      const [key, values] = Object.entries(SETTINGS)[first % Object.keys(SETTINGS).length];
      this.settings = { ...this.settings, [key]: values[second % values.length] };
    }
    const selections = [
      /./,
      /C1\./,
      /C2\./,
      /:(?!C[12])/,
      /aloha/,
      /:10/,
      /data-tol/,
      /call-back/,
      /^(?!ACME)/,
    ];
    const chosen = (clause) => selections[first % selections.length].test(clause);
    if (action === 'run') records.push(this.run(chosen));
    if (action === 'killed') records.push(this.run(chosen, second));
    if (action === 'resume' && records[index].settings === this.settings)
      records[index] = this.run(chosen, Infinity, records[index]);
    if (action === 'merge') records.push(mergeRecords(records.splice(index)));
  }

  /** The last word is the profile as it is now, given to `mptc report` or by running one clause again. */
  merged(byRun) {
    if (byRun) return mergeRecords([...this.records, this.run((clause) => clause.endsWith('C1.disconnect'))]);
    const amended = { at: this.now(), source: 'bench.yaml', profile: profileOf(this.settings) };
    return mergeRecords([{ ...this.records[0], amended }, ...this.records.slice(1)]);
  }
}

const isSignable = (record) => standingOf(dossiersOf('.', record, BUILT_IN)[0]).mark === undefined;

it('a document is signable only if a fresh, whole run of the final profile would be', () => {
  const action = fc.constantFrom('edit', 'edit', 'edit', 'run', 'run', 'killed', 'resume', 'merge');
  const seen = { signable: 0, refusedThoughPassing: 0 };
  const property = fc.property(
    fc.array(fc.tuple(action, fc.nat(98), fc.nat(40)), { maxLength: 9 }),
    fc.boolean(),
    (history, byRun) => {
      const campaign = new Campaign();
      campaign.records.push(campaign.run((clause) => /:C[12]\./.test(clause) || history.length % 2 === 0));
      for (const step of history) campaign.play(step);
      const merged = campaign.merged(byRun);
      const fresh = campaign.run();
      const [signable, deserved] = [merged, fresh].map(isSignable);
      if (signable) expect(deserved).toBe(true);
      // No history is beyond repair.
      expect(isSignable(mergeRecords([merged, fresh]))).toBe(deserved);
      seen.signable += signable;
      seen.refusedThoughPassing +=
        !deserved && merged.clauses.every(({ verdict }) => /PASS|FITTED/.test(verdict));
    },
  );
  fc.assert(property, { seed: 14, numRuns: 200 });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(25);
});
