import type { Profile } from '../bench/profile/schema';
import type { ScenarioResult } from '../report/record';
import type { Finished } from './collector';
import type { ControlWatcher, RunWatcher } from './events';
import type { Executor } from './executor';
import { Forecast } from './forecast';
import type { PlannedScenario } from './gherkin';
import type { Journal } from './journal';
import { inStages } from './order';
import type { Setup } from './setup';

interface Rounds {
  executor: Executor;
  setup: Setup;
  journal: Journal;
  observer: RunWatcher;
  parallel: number;
  /** The user's. */
  profile?: Profile;
  failFast?: boolean;
}

/** Runs the scenarios by their test conditions. One that meets bench trouble is tried again before they change. */
export async function runRounds(
  scenarios: readonly PlannedScenario[],
  { executor, setup, journal, observer, parallel, profile, failFast }: Rounds,
): Promise<void> {
  const stages = inStages(scenarios);
  const forecast = new Forecast(stages, setup.recording ? undefined : profile);
  const failed = new AbortController();
  const watcher: ControlWatcher = {
    event: (event) => observer.event(event),
    whilePaused: async () => forecast.without(() => observer.whilePaused?.()),
    control: ({ name }, args, carryOut) => forecast.control(name, args, carryOut),
    stopped: observer.stopped,
  };
  const pace = { parallel, watcher, stop: failed.signal, keepOpen: true };

  observer.event({ type: 'run-started', total: scenarios.length });
  const queues = stages.map((stage) => stage.scenarios);
  // Workers have a device each, and no chamber to wait for.
  for (let queue of parallel > 1 ? [queues.flat()] : queues) {
    for (let retries = profile?.retries ?? 0; queue.length > 0; retries--) {
      const troubled: PlannedScenario[] = [];
      const enter = (finished: Finished): void => {
        const { planned, result, trouble } = finished;
        const again = trouble && retries > 0;
        if (again) troubled.push(planned);
        else forecast.finished(planned);
        journal.enter(planned, result, again);
        const seconds = forecast.leftS();
        if (seconds !== undefined) observer.event({ type: 'time-left', seconds });
        observer.event({ type: 'scenario-finished', finished, again });
        if (!failFast || !showsFailure(result, journal.run.excluded)) return;
        journal.run.stopped ??= '--fail-fast stopped the run at its first failure.';
        failed.abort();
      };
      await executor.run(setup, queue, enter, { ...pace, onCrash: (crash) => journal.noteCrash(crash) });
      queue = troubled;
    }
  }
}

/** True if the scenario failed, or showed a breach that is charged to a clause which was not left out. */
function showsFailure(
  { verdict, rules, sightings = [] }: ScenarioResult,
  excluded: readonly string[],
): boolean {
  const breaches = [...rules.filter((rule) => rule.breaches.length > 0), ...sightings];
  return verdict === 'FAIL' || breaches.some(({ clause }) => !excluded.includes(clause));
}
