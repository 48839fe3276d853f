import type { RuleResult, Sighting } from '../bench/findings';
import type { Measurement } from '../bench/limit';
import type { Profile } from '../bench/profile/schema';
import type { ClauseVerdict, Outcome, Verdict } from '../bench/verdict';

// The format of results.json. Stored records must open for ever: add fields as optional, and never change one.

export const FORMAT_VERSION = 1;

export interface EvidenceFile {
  /** `log` holds `LogEntry[]` and `plot` a `Plot`, as JSON; `audio` is WAV; `iq` is either file of a SigMF pair. */
  kind: 'log' | 'plot' | 'audio' | 'iq';
  title: string;
  /** Relative to the record's folder, with forward slashes. */
  path: string;
  sha256: string;
  /** For audio: what each track holds. */
  tracks?: string[];
}

export interface StepResult {
  /** With its keyword. */
  text: string;
  /** The worst that the step found. `DONE` ran and judged nothing; `SKIPPED` did not run. */
  status: Verdict | 'DONE' | 'SKIPPED';
  reason?: string;
}

/** An earlier try at a scenario: one spoilt by bench trouble, or one from a run that a later run repeated. */
export interface Attempt extends Outcome {
  run: string;
  startedAt?: string;
  evidence: EvidenceFile[];
}

export interface ScenarioResult extends Outcome {
  /** Unique within its clause. */
  name: string;
  /** A `rule` entry sums up one rule of the air monitor over all the scenarios. It has no steps. */
  kind: 'scenario' | 'rule';
  /** False, with the verdict INCONCLUSIVE, until the scenario has run to its end. */
  finished: boolean;
  /** The `id` of the run that gave the verdict. */
  run: string;
  /** The feature file and line. */
  source?: string;
  startedAt?: string;
  durationS: number;
  airTimeS: number;
  steps: StepResult[];
  measurements: Measurement[];
  observations: string[];
  /** The test conditions under which the scenario ended, if it set any. */
  conditions?: string;
  /** What the air monitor saw during the scenario. */
  rules: RuleResult[];
  /** The defects that the scenario saw. A FAIL that none of them explains is a finding by itself. */
  sightings?: Sighting[];
  /** The seeded faults that `selfcheck` proves the scenario to catch. */
  catches: string[];
  evidence: EvidenceFile[];
  attempts: Attempt[];
}

export interface ClauseResult {
  /** Such as "MPT1317:6.3". */
  id: string;
  title: string;
  verdict: ClauseVerdict;
  /** How many scenarios the clause has. A record that holds fewer, as one shard does, cannot pass it. */
  scenarioCount: number;
  scenarios: ScenarioResult[];
}

export interface BenchInfo {
  /** The profile's file, unless a recording came without one. */
  source?: string;
  /** As it was read: with its defaults, and its values in the units that their keys name. */
  profile: Profile;
  simulated: boolean;
  recording?: { path: string; sha256: string };
}

export interface RunInfo {
  id: string;
  harnessVersion: string;
  seed: number;
  startedAt: string;
  /** Missing while the run goes on, and if it was killed. */
  finishedAt?: string;
  /** The seeded faults and variants that were switched on. */
  faults: string[];
  /** The clauses left out by `--exclude`, to which the air monitor charges nothing. */
  excluded: string[];
  shard?: string;
  /** One for each device: a run with no profile tests the simulated TSC and the simulated radio. */
  benches: BenchInfo[];
}

export interface RunRecord {
  formatVersion: typeof FORMAT_VERSION;
  /** True if any result came from a simulated device. */
  simulated: boolean;
  /** Oldest first. There are several after `--resume` or a merge. */
  runs: RunInfo[];
  clauses: ClauseResult[];
  /** The SHA-256 of the record without this field. */
  sha256?: string;
}
