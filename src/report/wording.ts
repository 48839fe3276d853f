import { describeReading, margin, type Measurement } from '../bench/limit';
import type { ClauseVerdict } from '../bench/verdict';
import { findingsOf } from './findings';
import { markup, type Markup } from './markup';
import type {
  BenchInfo,
  ClauseResult,
  Finding,
  RunInfo,
  RunRecord,
  ScenarioRef,
  ScenarioResult,
} from './record';
import { testsOf } from './tests';

// The words that all the reports share.

export const VERDICT_COLOURS: Record<ClauseVerdict, string> = {
  FAIL: '#c62828',
  INCONCLUSIVE: '#a85f00',
  PARTIAL: '#5b5fc7',
  NOT_TESTED: '#5f6b76',
  OPTION_NOT_FITTED: '#3d7486',
  PASS: '#22783a',
};

const MOST_CLAUSES = 4;

/** Worst first. */
export const VERDICTS = Object.keys(VERDICT_COLOURS) as ClauseVerdict[];

export function verdictWords(verdict: ClauseVerdict): string {
  return verdict.replaceAll('_', ' ');
}

export function verdictBadge(verdict: ClauseVerdict): Markup {
  return markup`<b class="verdict" style="color:${VERDICT_COLOURS[verdict]}">${verdictWords(verdict)}</b>`;
}

/** Such as "1 FAIL, 12 PASS". */
export function tally(results: readonly { verdict: ClauseVerdict }[]): string {
  return VERDICTS.map((verdict) => ({
    verdict,
    count: results.filter((one) => one.verdict === verdict).length,
  }))
    .filter(({ count }) => count > 0)
    .map(({ verdict, count }) => `${count} ${verdictWords(verdict)}`)
    .join(', ');
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function distinct<T>(items: readonly T[]): T[] {
  return [...new Set(items)];
}

/** "MPT1317:6.3" is clause "6.3" of "MPT 1317". A user's own tag, such as "ACME:1.2", parts in the same way. */
export function splitId(id: string): { standard: string; number: string } {
  const colon = id.indexOf(':');
  if (colon < 0) return { standard: 'Other', number: id };
  return { standard: id.slice(0, colon).replace(/^MPT(?=\d)/, 'MPT '), number: id.slice(colon + 1) };
}

/** Names a scenario uniquely, and alike in every run. */
export function fullName(clause: Pick<ClauseResult, 'id'>, scenario: Pick<ScenarioResult, 'name'>): string {
  return `${clause.id} ${scenario.name}`;
}

export function describeDevice({ profile: { device }, recording }: BenchInfo): string {
  const details = [
    device.serial && `serial ${device.serial}`,
    device.firmware && `firmware ${device.firmware}`,
    recording && `recording ${recording.path}`,
  ].filter(Boolean);
  return details.length > 0 ? `${device.name} (${details.join(', ')})` : device.name;
}

/** Each build that was tested, under the name that the device now has. */
export function devicesOf({ runs, amended }: RunRecord): string[] {
  const named = (bench: BenchInfo): BenchInfo => {
    const { device } = bench.profile;
    const name = amended?.profile.device.kind === device.kind ? amended.profile.device.name : device.name;
    return { ...bench, profile: { ...bench.profile, device: { ...device, name } } };
  };
  return distinct(runs.flatMap((run) => run.benches.map((bench) => describeDevice(named(bench)))));
}

export function describeRun({
  id,
  startedAt,
  harnessVersion,
  seed,
  shard,
  faults,
  excluded,
  stopped,
}: RunInfo): string {
  return [
    `${id}: started ${startedAt}`,
    `mptc ${harnessVersion}`,
    `seed ${seed}`,
    shard && `shard ${shard}`,
    faults.length > 0 && `seeded with ${faults.join(', ')}`,
    excluded.length > 0 && `without ${excluded.join(', ')}`,
    stopped && `stopped early: ${stopped}`,
  ]
    .filter(Boolean)
    .join(', ');
}

export const SIMULATED_NOTICE =
  'SIMULATED: these results come from a simulated device, not from real equipment.';

export function describeMargin(measurement: Measurement): string {
  const inside = Number(margin(measurement).toPrecision(3));
  // The difference of two levels is a ratio.
  const unit = measurement.unit.startsWith('dB') ? 'dB' : measurement.unit;
  return `${inside > 0 ? '+' : ''}${inside} ${unit}`.trim();
}

export function failedBefore(scenario: ScenarioResult): boolean {
  return scenario.attempts.some(({ verdict }) => verdict === 'FAIL');
}

/** The totals, in the words that every report gives them. */
export function totalsOf(record: RunRecord): string[] {
  const tests = record.clauses.flatMap(testsOf);
  return [
    counted(findingsOf(record).length, 'finding'),
    `${counted(record.clauses.length, 'clause')}: ${tally(record.clauses)}`,
    `${counted(tests.length, 'test')}: ${tally(tests)}`,
  ];
}

export function findingTitle({ requirement, way }: Pick<Finding, 'requirement' | 'way'>): string {
  return `${requirement.replace(/\.$/, '')}${way ? ` (${way})` : ''}`;
}

/** Such as "3 scenarios of MPT1347:C1.aloha". */
export function describeScenarios(scenarios: readonly ScenarioRef[]): string {
  if (scenarios.length === 1) return `${scenarios[0].clause} "${scenarios[0].name}"`;
  const clauses = distinct(scenarios.map(({ clause }) => clause));
  const named = clauses.length > MOST_CLAUSES ? counted(clauses.length, 'clause') : clauses.join(', ');
  return `${counted(scenarios.length, 'scenario')} of ${named}`;
}

/** All that a finding says below its title, as labelled lines. */
export function findingFacts({ runs }: RunRecord, finding: Finding): [label: string, text: string][] {
  const { sent, expected, seen, atS, count, first, failed, blocked, cause, also = [] } = finding;
  const live = !runs.find(({ id }) => id === first.run)?.benches[0]?.recording;
  const place = [atS !== undefined && `at ${atS.toFixed(3)} s`, live && `in ${describeScenarios([first])}`];
  const facts: [string, string | false | undefined][] = [
    ['Cause', cause && `${also.length + 1} breaches point to one defect: ${cause}`],
    ['Sent', sent],
    ['Expected', expected],
    ['Seen', seen],
    ...also.map((other): [string, string] => [
      'Also',
      `${other.clause}, ${findingTitle(other)}. Seen: ${other.seen}`,
    ]),
    [
      'Occurred',
      [
        count === 1 ? 'once' : `${count} times`,
        ...(place.some(Boolean) ? [`${count === 1 ? '' : 'first '}${place.filter(Boolean).join(' ')}`] : []),
      ].join(', '),
    ],
    ['Failed', failed.length > 0 && describeScenarios(failed)],
    ['Blocked', blocked.length > 0 && describeScenarios(blocked)],
  ];
  return facts.filter((fact): fact is [string, string] => !!fact[1]);
}

/** An outside instrument's reading of what we measured, if there is one. */
export function describeOutside({ outside, unit }: Measurement): string | undefined {
  if (!outside) return undefined;
  const verdict = outside.agrees ? 'agree within their uncertainties' : 'DISAGREE';
  return `${outside.instrument} read ${describeReading({ ...outside, unit })}: the two ${verdict}`;
}

export function instrumentsOf(benches: readonly BenchInfo[]): string[] {
  return distinct(
    benches.flatMap(({ instruments = [] }) =>
      instruments.map(({ name, address, identity }) => `${name} at ${address}: ${identity}`),
    ),
  );
}
