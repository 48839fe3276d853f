import type { RuleResult, Sighting } from '../bench/findings';
import type { Measurement } from '../bench/limit';
import type { Profile } from '../bench/profile/schema';
import type { Breach, ClauseVerdict, Outcome, Verdict } from '../bench/verdict';

// The format of results.json. Stored records must open for ever: add fields as optional, and never change one.

export const FORMAT_VERSION = 1;

export interface EvidenceFile {
  /** `log` holds `LogEntry[]` and `plot` a `Plot`, as JSON; `audio` is FLAC, perhaps gzipped, or WAV in older records; `iq` is either file of a SigMF pair. */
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
  /** The build that was tested, where `run` is not among the record's runs. */
  firmware?: string;
  evidence: EvidenceFile[];
}

/** Names a scenario, alike in every run. */
export interface ScenarioRef {
  clause: string;
  name: string;
}

export interface ScenarioResult extends Outcome {
  /** Unique within its clause. */
  name: string;
  /** A `rule` entry sums up one rule of the air monitor over all the scenarios, or a crash. It has no steps. */
  kind: 'scenario' | 'rule';
  /** From a user's own feature file. It can fail a built-in clause, but cannot pass one. */
  own?: true;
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
  /** How many of those are the harness's own. */
  builtInCount?: number;
  scenarios: ScenarioResult[];
}

/** One requirement broken in one way. The breach is its first occurrence. */
export interface Finding extends Breach {
  /** The same for one defect, whatever the seed, the time or the addresses. */
  id: string;
  /** The one clause that it is charged to. */
  clause: string;
  /** How often it occurred. */
  count: number;
  /** The scenario of the first occurrence, with the log or plot that shows it. */
  first: ScenarioRef & { run: string; chart?: EvidenceFile };
  /** The scenarios whose own requirement it broke. */
  failed: ScenarioRef[];
  /** Those that it kept from reaching their requirement. */
  blocked: ScenarioRef[];
  /** What it points to in the device, if that is known. */
  cause?: string;
  /** The other requirements and clauses that the same cause breaks. The count and the scenarios above include theirs. */
  also?: (Breach & Pick<Finding, 'id' | 'clause'>)[];
}

export interface BenchInfo {
  /** The profile's file, unless a recording came without one. */
  source?: string;
  /** As it was read: with its defaults, and its values in the units that their keys name. */
  profile: Profile;
  simulated: boolean;
  recording?: { path: string; sha256: string };
  /** The outside instruments, each with its answer to `*IDN?`. */
  instruments?: { name: string; address: string; identity: string }[];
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
  /** Every scenario of the profile's own features, chosen or not. The first release did not write this. */
  ownScenarios?: ScenarioRef[];
  /** Why the run ended early. */
  stopped?: string;
  /** Each time that the device's program died. */
  crashes?: { clause?: string; scenario?: string; reason: string }[];
  /** Failures of this device in records that the run replaced, which it did not test again. */
  untried?: (Attempt & ScenarioRef)[];
  /** One for each device: a run with no profile tests the simulated TSC and the simulated radio. */
  benches: BenchInfo[];
}

export interface RunRecord {
  formatVersion: typeof FORMAT_VERSION;
  /** True if any result came from a simulated device. */
  simulated: boolean;
  /** Oldest first. There are several after `--resume` or a merge. */
  runs: RunInfo[];
  /** The profile that `mptc report --bench` gave, which speaks for the device until a later run does. */
  amended?: { at: string; source: string; profile: Profile };
  /** The first release did not write this: see `findingsOf`. */
  findings?: Finding[];
  clauses: ClauseResult[];
  /** The SHA-256 of the record without this field. */
  sha256?: string;
}
