import type { Command } from 'commander';

interface Options {
  out?: string;
  baseline?: string;
  strict?: boolean;
}

const INCOMPLETE = 3;

export function addReport(program: Command): void {
  program
    .command('report')
    .description('render the reports of a run again, or merge several runs or shards of one device')
    .argument('<dir...>', 'the output folder of each run, or a record in it')
    .option('--out <dir>', "where to write (default: a lone run's own folder, otherwise reports/merged)")
    .option('--baseline <file>', 'an earlier results.json: only regressions from it fail the command')
    .option('--strict', 'exit with 3 if anything was NOT_TESTED or PARTIAL')
    .action(report);
}

async function report(places: string[], options: Options): Promise<void> {
  const { readRecord } = await import('../../report/store');
  const { missingShards } = await import('../../report/gather');
  const { combineRuns } = await import('../../run/combine');
  const { conclude } = await import('../conclude');
  const baseline = options.baseline === undefined ? undefined : readRecord(options.baseline);
  const { dir, record } = combineRuns(places, options.out, (message) => console.error(message));
  const missing = missingShards(record);
  if (missing.length > 0) console.error(`This is not a whole run: it lacks shard ${missing.join(', ')}.`);
  await conclude(dir, record, { baseline, strict: options.strict, report: true });
  if (missing.length > 0) process.exitCode ||= INCOMPLETE;
}
