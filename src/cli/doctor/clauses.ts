import { availableParallelism } from 'node:os';
import { ONLY_ON_THE_BENCH, type BenchShape } from '../../../devices/simulated/stand-in';
import type { DeviceKind } from '../../bench/profile/schema';
import type { Outcome } from '../../bench/verdict';
import type { Executor } from '../../run/executor';
import { planScenarios, type PlannedScenario } from '../../run/plan';
import { select, type Selection } from '../../run/selection';
import { closeStations } from '../../run/station';
import { Progress } from '../progress';

const SCENARIOS_PER_WORKER = 30;
const MOST_WORKERS = 4;

export async function scenariosFor(
  selection: Selection & { bench: string },
  kind: DeviceKind,
): Promise<PlannedScenario[]> {
  return select(await planScenarios({ bench: selection.bench }), selection, kind);
}

/**
 * Says how much of each clause the bench can test. The scenarios themselves know what they need, so they are run
 * against a simulated device that has the bench's lanes, round trip and controls. The real device is not touched.
 */
export async function describeReach(
  executor: Executor,
  bench: string,
  standIn: BenchShape,
  scenarios: PlannedScenario[],
): Promise<string[]> {
  const outcomes = new Map(scenarios.map(({ clause }) => [clause, [] as Outcome[]]));
  const parallel = Math.min(
    MOST_WORKERS,
    availableParallelism(),
    Math.ceil(scenarios.length / SCENARIOS_PER_WORKER),
  );
  const progress = new Progress(scenarios.length, 'rehearsals', false);
  try {
    await executor.run(
      { bench, standIn, seed: 1, variations: [] },
      scenarios,
      ({ planned, result }) => {
        outcomes.get(planned.clause)?.push(result);
        progress.advance(planned.clause);
      },
      { parallel },
    );
  } finally {
    progress.stop();
    await closeStations();
  }
  const width = Math.max(...scenarios.map(({ clause }) => clause.length));
  return [...outcomes].flatMap(([clause, all]) => describeClause(clause.padEnd(width), all));
}

/** With a sound device, INCONCLUSIVE too is the bench's doing, as when it is too uncertain. */
function lackIn({ verdict, reason }: Outcome): string[] {
  if (verdict === 'NOT_TESTED') return [reason];
  if (verdict !== 'INCONCLUSIVE' || reason === ONLY_ON_THE_BENCH) return [];
  return [`Would be INCONCLUSIVE, as it was on the simulation: ${reason}`];
}

function describeClause(clause: string, outcomes: Outcome[]): string[] {
  const fitted = outcomes.filter(({ verdict }) => verdict !== 'OPTION_NOT_FITTED');
  if (fitted.length === 0) return [`  ${clause}  not claimed`];
  const lacking = fitted.flatMap(lackIn);
  const share = lacking.length === 0 ? 'all' : lacking.length === fitted.length ? 'none' : 'part';
  const reasons = [...new Set(lacking.map((lack) => `      ${lack}`))];
  return [
    `  ${clause}  ${share} (${fitted.length - lacking.length} of ${fitted.length} scenarios)`,
    ...reasons,
  ];
}
