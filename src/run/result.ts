import type { ScenarioResult } from '../report/record';
import type { PlannedScenario } from './gherkin';

/** One try at a scenario. */
export interface Finished {
  planned: PlannedScenario;
  result: ScenarioResult;
  trouble: boolean;
  /** How the device's program died, if it did. */
  crash?: string;
  /** Why the run cannot go on. */
  fatal?: string;
}
