import { margin, type Measurement } from '../bench/limit';
import type { ClauseVerdict } from '../bench/verdict';
import { markup, type Markup } from './markup';
import type { BenchInfo, ClauseResult, RunInfo, RunRecord, ScenarioResult } from './record';

// The words that all the reports share.

export const VERDICT_COLOURS: Record<ClauseVerdict, string> = {
  FAIL: '#c62828',
  INCONCLUSIVE: '#a85f00',
  PARTIAL: '#5b5fc7',
  NOT_TESTED: '#5f6b76',
  OPTION_NOT_FITTED: '#3d7486',
  PASS: '#22783a',
};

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

export function devicesOf({ runs }: RunRecord): string[] {
  return distinct(runs.flatMap((run) => run.benches.map(describeDevice)));
}

export function describeRun({
  id,
  startedAt,
  harnessVersion,
  seed,
  shard,
  faults,
  excluded,
}: RunInfo): string {
  return [
    `${id}: started ${startedAt}`,
    `mptc ${harnessVersion}`,
    `seed ${seed}`,
    shard && `shard ${shard}`,
    faults.length > 0 && `seeded with ${faults.join(', ')}`,
    excluded.length > 0 && `without ${excluded.join(', ')}`,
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

export { missingScenarios } from './tests';
