import { isDeepStrictEqual } from 'node:util';
import { blankProfile } from '../bench/profile/load';
import type { DeviceKind, Profile } from '../bench/profile/schema';
import { isScenario } from './assemble';
import type { BenchInfo, ClauseResult, RunInfo, RunRecord, ScenarioResult } from './record';
import { distinct } from './wording';

// Which settings of a profile each result rests on. A result stands only while those are as they were.

/** A result, with the profile that it was reached under and the one that now speaks for the device. */
interface Subject {
  clause: ClauseResult;
  result: ScenarioResult;
  then: Profile;
  now: Profile;
}

/** The standard that each signalling system of a radio is tested to. */
export function standardsClaimed({ radio }: Profile): string[] {
  return distinct(radio.signalling.map(standardFor));
}

function standardFor(system: string): string {
  return { ffsk: 'MPT1317', dcs: 'MPT1381' }[system] ?? 'MPT1316';
}

const never = (): boolean => false;
const within =
  (standard: string) =>
  ({ clause }: Subject): boolean =>
    clause.id.startsWith(`${standard}:`);

/** True for a test of a transmitter or a receiver, as against one of the trunking protocol. */
function isPhysical({ clause }: Subject): boolean {
  return !/^MPT1347:(?!C1\.(transmission|reception|data-tolerances)$)/.test(clause.id);
}

function citesLimit({ clause, then }: Subject, key: string): boolean {
  const stated = then.limits[key as keyof Profile['limits']];
  const cites = (text = ''): boolean => text.includes(stated ? stated.source : `limits.${key}.`);
  return clause.scenarios.some(
    ({ reason, measurements }) =>
      cites(reason) || measurements.some((one) => cites(one.source) || cites(one.provisional)),
  );
}

function restsOnSystems({ clause, then, now }: Subject): boolean {
  const [before, after] = [then, now].map(({ radio }) =>
    radio.signalling.filter((system) => clause.id.startsWith(standardFor(system))),
  );
  return !isDeepStrictEqual(before, after);
}

/**
 * By the start of a setting's path, first match first. Every result rests on a setting that is not here, so a new one
 * is safe until it is listed.
 */
const RESTS_ON: [path: string, rests: (subject: Subject, key: string) => boolean][] = [
  ['declaration', never],
  ['device.name', never],
  ['retries', never],
  // The program behind a pipe or a module is the device. Any other adapter, and the controls, only say how the bench
  // reached it that day, so a campaign may use a sound card and then an SDR.
  [
    'adapter',
    ({ then, now }) =>
      !isDeepStrictEqual(programOf(then), programOf(now)) && then.adapter?.type === now.adapter?.type,
  ],
  ['controls', never],
  // These describe the day, and each measurement keeps its own.
  ['calibration.temperatureC', never],
  ['calibration.humidityPercent', never],
  ['calibration.supplyV', never],
  [
    'calibration',
    (one) =>
      one.then.adapter?.type === one.now.adapter?.type &&
      (isPhysical(one) || one.result.measurements.length > 0),
  ],
  ['features', never],
  ['steps', ({ result }) => !!result.own],
  [
    'entered',
    ({ clause, then, now }) => !isDeepStrictEqual(enteredFor(clause.id, then), enteredFor(clause.id, now)),
  ],
  [
    'limits.extremes',
    ({ result }) =>
      [result, ...result.measurements].some(
        ({ conditions }) => conditions && !conditions.startsWith('normal'),
      ),
  ],
  ['limits', citesLimit],
  ['power', isPhysical],
  ['selcall', within('MPT1316')],
  ['dcs', within('MPT1381')],
  ['radio.signalling', restsOnSystems],
  ['radio.testMessage', within('MPT1317')],
  ['radio.ratedPowerW', isPhysical],
  // A claim changes what the radios do, and what the air monitor allows, in every test of the protocol.
  ['trunking.options', (one) => !isPhysical(one)],
  ['trunking.timers', (one) => !isPhysical(one)],
  ['trunking', within('MPT1347')],
];

function programOf({ adapter }: Profile): unknown {
  return adapter?.type === 'pipe' ? adapter.command : adapter?.type === 'module' ? adapter : undefined;
}

function enteredFor(id: string, { entered }: Profile): Profile['entered'] {
  return entered.filter(({ clause }) => clause.replace(/\s/g, '').toLowerCase() === id.toLowerCase());
}

type Section = Partial<Record<string, unknown>>;

const isSection = (value: unknown): value is Section =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** The paths at which two profiles differ. A key that an earlier release did not have counts as its default. */
function differences(then: unknown, now: unknown, defaults: unknown, path: string[] = []): string[] {
  const [one, other] = [then ?? defaults, now ?? defaults];
  if (!isSection(one) || !isSection(other))
    return JSON.stringify(one) === JSON.stringify(other) ? [] : [path.join('.')];
  return distinct([...Object.keys(one), ...Object.keys(other)]).flatMap((key) =>
    differences(one[key], other[key], isSection(defaults) ? defaults[key] : undefined, [...path, key]),
  );
}

export function changedSettings(then: Profile, now: Profile): string[] {
  return then === now ? [] : differences(then, now, blankProfile(now.device.kind, 'any'));
}

function rests(subject: Subject, setting: string): boolean {
  const [path, test] = RESTS_ON.find(([start]) => `${setting}.`.startsWith(`${start}.`)) ?? [];
  // Nothing says what a user's own steps read.
  if (subject.result.own && test !== never && path !== 'adapter') return true;
  return test?.(subject, setting.split('.')[1]) ?? true;
}

/** The profile that now speaks for the device of this kind: that of the latest run, or one given since. */
export function declaredProfile({ runs, amended }: RunRecord, kind: DeviceKind): Profile | undefined {
  const run = runs.findLast(({ benches }) => benches.some(({ profile }) => profile.device.kind === kind));
  if (run && amended?.profile.device.kind === kind && amended.at >= run.startedAt) return amended.profile;
  return run?.benches.find(({ profile }) => profile.device.kind === kind)?.profile;
}

/** The bench of a run on which a clause was tested. */
export function benchFor({ benches }: RunInfo, clause: string): BenchInfo | undefined {
  const kind = /^MPT13(16|17|81):/.test(clause) ? 'radio' : 'tsc';
  return benches.find(({ profile }) => profile.device.kind === kind) ?? benches[0];
}

export function releaseOf({ harnessVersion, ownScenarios }: RunInfo): string {
  return `${harnessVersion} ${!ownScenarios}`;
}

/** A result that no longer stands, and why. */
export interface Lapse {
  clause: ClauseResult;
  result: ScenarioResult;
  cause: string;
}

export function lapsedResults(record: RunRecord, clauses: readonly ClauseResult[] = record.clauses): Lapse[] {
  const changes = new Map<Profile, string[]>();
  const latest = record.runs[record.runs.length - 1];
  return clauses.flatMap((clause) =>
    clause.scenarios.filter(isScenario).flatMap((result) => {
      const run = record.runs.find(({ id }) => id === result.run);
      const then = run && benchFor(run, clause.id)?.profile;
      const now = then && declaredProfile(record, then.device.kind);
      if (!result.finished || !now) return [];
      if (!changes.has(then)) changes.set(then, changedSettings(then, now));
      const changed =
        changes.get(then)?.filter((setting) => rests({ clause, result, then, now }, setting)) ?? [];
      if (releaseOf(run) !== releaseOf(latest)) changed.push('the release of mptc');
      if (changed.length === 0) return [];
      const firmware = changed.includes('device.firmware')
        ? ', and all results must come from one firmware'
        : '';
      return { clause, result, cause: `${changed.join(', ')} changed${firmware}` };
    }),
  );
}

const MOST_SCENARIOS_NAMED = 3;

/** A sentence for each cause, which names all that must be run again. */
export function describeLapses(lapses: readonly Lapse[]): string[] {
  return distinct(lapses.map(({ cause }) => cause)).map((cause) => {
    const own = lapses.filter((lapse) => lapse.cause === cause);
    const named = distinct(own.map(({ clause }) => clause)).map((clause) => {
      const names = own.filter((lapse) => lapse.clause === clause).map(({ result }) => `"${result.name}"`);
      const few =
        names.length <= MOST_SCENARIOS_NAMED && names.length < clause.scenarios.filter(isScenario).length;
      return few ? `${clause.id} (${names.join(', ')})` : clause.id;
    });
    return `Run again, since ${cause}: ${named.join(', ')}.`;
  });
}

export function describeStale(record: RunRecord): string[] {
  return describeLapses(lapsedResults(record));
}
