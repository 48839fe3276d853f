import { availableParallelism } from 'node:os';
import { Option, type Command } from 'commander';
import type { Variation } from '../../../devices/simulated/variation';
import { UserError } from '../../errors';
import type { Selection } from '../../run/selection';
import type { JobKind } from '../../run/selfcheck/jobs';
import { many, wholeNumber, withSelection } from '../options';

const GROUPS = {
  reference: ['reference'],
  faults: ['fault'],
  variants: ['variant', 'margin'],
} satisfies Record<string, JobKind[]>;

const TOTALS: Record<JobKind, string> = {
  reference: 'clauses passed by the reference devices',
  fault: 'faults caught',
  margin: 'devices just inside a limit passed',
  variant: 'legal variants passed',
};

/** Nine faults in ten must give no more findings than this. */
const FEW_FINDINGS = 3;

interface Options extends Selection {
  fault?: string[];
  only?: keyof typeof GROUPS;
  seed: number;
  jobs: number;
  verbose?: boolean;
  full?: boolean;
}

export function addSelfcheck(program: Command): void {
  withSelection(program.command('selfcheck'))
    .description('prove that each scenario fails a faulty device and passes every legal one')
    .option('--fault <name>', 'only this fault or variant; may be repeated', many)
    .addOption(new Option('--only <part>', 'only this part of the check').choices(Object.keys(GROUPS)))
    .option('--seed <n>', 'the seed of the simulation', wholeNumber(0), 1)
    .option('--jobs <n>', 'how many processes to use', wholeNumber(1, 256), availableParallelism())
    .option('--full', 'run every scenario against every TSC, and not a sample; it takes hours')
    .option('--verbose', 'show the reason for which each fault was caught')
    .action(selfcheck);
}

async function selfcheck(options: Options): Promise<void> {
  const { planScenarios } = await import('../../run/plan');
  const { select } = await import('../../run/selection');
  const { jobsFor, plannerOver, unprovenScenarios, unusedVariations } =
    await import('../../run/selfcheck/jobs');
  const { runJobs } = await import('../../run/selfcheck/pool');
  const { checkVariations } = await import('../../run/setup');
  const { Progress } = await import('../progress');

  checkVariations(options.fault ?? []);
  const plan = await planScenarios();
  const scenarios = select(plan, options);
  const kinds: JobKind[] | undefined = options.only && GROUPS[options.only];
  const isWanted = ({ kind, name }: { kind: JobKind; name: string }): boolean =>
    (kinds?.includes(kind) ?? true) && (options.fault?.includes(name) ?? true);
  const planFor = plannerOver(plan);
  const named = new Set(plan.flatMap(({ catches }) => catches));
  const wanted = (variation: Variation): boolean =>
    isWanted(variation) &&
    (!variation.isUnforeseen || named.has(variation.name) || Boolean(options.fault ?? options.full));
  const jobs = jobsFor(scenarios, { ...options, planFor, wanted }).filter(isWanted);
  const problems = [
    ...unprovenScenarios(scenarios),
    ...(scenarios.length === plan.length && !options.fault ? unusedVariations(planFor) : []),
  ];
  if (jobs.length + problems.length === 0) throw new UserError('The selection matches nothing to check.');

  const lines = [...problems];
  const passed: JobKind[] = [];
  let replays = 0;
  const findings: number[] = [];
  const progress = new Progress(jobs.length, 'devices');
  await runJobs(jobs, options.jobs, (job, result) => {
    if (result.problems.length === 0) passed.push(job.kind);
    lines.push(...(options.verbose ? result.details : []), ...result.problems);
    replays += result.replays;
    if (result.findings !== undefined) findings.push(result.findings);
    if (options.verbose && (result.findings ?? 0) > FEW_FINDINGS)
      lines.push(`${job.name} gave ${result.findings} findings`);
    progress.advance(job.name);
  }).finally(() => progress.stop());

  for (const [kind, what] of Object.entries(TOTALS)) {
    const total = jobs.filter((job) => job.kind === kind).length;
    if (total > 0) lines.push(`${passed.filter((other) => other === kind).length} of ${total} ${what}`);
  }
  const runs = jobs.reduce((sum, job) => sum + job.scenarios.length + job.bystanders.length, 0);
  const few = findings.filter((count) => count <= FEW_FINDINGS).length;
  if (findings.length > 0)
    lines.push(`${few} of ${findings.length} faults gave at most ${FEW_FINDINGS} findings`);
  const isScattered = findings.length >= 10 && few < 0.9 * findings.length;
  const failed = Number(isScattered) + problems.length + jobs.length - passed.length;
  lines.push(`${runs} scenario runs, and ${replays} captures judged as recordings`);
  console.log([...lines, `selfcheck: ${passed.length} passed, ${failed} failed`].join('\n'));
  process.exitCode = failed > 0 ? 1 : 0;
}
