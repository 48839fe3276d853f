import { TSC_VARIATIONS } from '../../devices/simulated/tsc/facilities/variations';
import type { Variation } from '../../devices/simulated/variation';
import { VARIATIONS } from '../../devices/simulated/variations';
import { Executor } from '../../src/run/executor';
import { type PlannedScenario, planScenarios } from '../../src/run/plan';
import type { Figure } from '../figure';
import { UNSEEN_FAULTS } from './faults';

const TARGET_PERCENT = 90;
const SIGNAL_ROWS = /transmission|reception|data-tolerances/;

/** Lends a fault to the simulator's lists, which are otherwise fixed, so that no other benchmark meets it. */
async function whileListed<T>(fault: Variation, action: () => Promise<T>): Promise<T> {
  const lists = [TSC_VARIATIONS, VARIATIONS] as Variation[][];
  for (const list of lists) list.push(fault);
  try {
    return await action();
  } finally {
    for (const list of lists) list.pop();
  }
}

/** Runs the fault's own rows, the generated scenarios and then the rest, until one fails or a rule is breached. */
async function isCaught(executor: Executor, { name, clauses }: Variation): Promise<boolean> {
  const setup = { seed: Number(process.env.SEED ?? 1), variations: [name] };
  const rank = ({ clause, source }: PlannedScenario): number =>
    clauses?.includes(clause) ? 0 : source.startsWith('generated') ? 1 : 2;
  const scenarios = (await planScenarios(setup))
    .filter(({ clause }) => clause.startsWith('MPT1347:') && !SIGNAL_ROWS.test(clause))
    .sort((one, other) => rank(one) - rank(other));
  const caught = new AbortController();
  await executor.run(
    setup,
    scenarios,
    ({ result }) => {
      if (result.verdict === 'FAIL' || result.rules.some(({ breaches }) => breaches.length > 0))
        caught.abort();
    },
    { stop: caught.signal },
  );
  return caught.signal.aborted;
}

/** The share that the MPT 1347 scenarios catch of faults written without sight of them. SEED changes the draw. */
export async function unseen(faults: readonly Variation[] = UNSEEN_FAULTS): Promise<Figure[]> {
  const executor = await Executor.load();
  const escaped: string[] = [];
  for (const fault of faults)
    if (!(await whileListed(fault, () => isCaught(executor, fault)))) escaped.push(fault.name);
  const caught = faults.length - escaped.length;
  const target = Math.ceil((faults.length * TARGET_PERCENT) / 100);
  const escapes = escaped.length > 0 ? `; escaped: ${escaped.join(', ')}` : '';
  return [
    {
      name: 'Unseen TSC faults caught',
      measured: `${caught} of ${faults.length}${escapes}`,
      target: `${target} of ${faults.length}`,
      met: caught >= target,
    },
  ];
}
