import { resolve } from 'node:path';
import type { Command } from 'commander';

interface Options {
  out?: string;
  bench?: string;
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
    .option('--bench <file>', 'the profile as it is now, to correct names and addresses with no new run')
    .option('--baseline <file>', 'an earlier results.json: only regressions from it fail the command')
    .option('--strict', 'exit with 3 if anything was NOT_TESTED or PARTIAL')
    .action(report);
}

async function report(places: string[], options: Options): Promise<void> {
  const { readRecord } = await import('../../report/store');
  const { removeReports } = await import('../../report/files');
  const { missingShards } = await import('../../report/gather');
  const { combinedFolder, combineRuns, keepCombination } = await import('../../run/combine');
  const { withFolder } = await import('../../run/lock');
  const { conclude } = await import('../conclude');
  const baseline = options.baseline === undefined ? undefined : readRecord(options.baseline);
  const dir = combinedFolder(places, options.out);
  await withFolder(dir, async () => {
    // If the merge is refused, the reports of an earlier one must not be taken for its own.
    if (!places.some((place) => resolve(place) === resolve(dir))) removeReports(dir);
    const record = keepCombination(combineRuns(places, options.bench), dir, (message) =>
      console.error(message),
    );
    const missing = missingShards(record);
    if (missing.length > 0) console.error(`This is not a whole run: it lacks shard ${missing.join(', ')}.`);
    await conclude(dir, record, { baseline, strict: options.strict, report: true });
    if (missing.length > 0) process.exitCode ||= INCOMPLETE;
  });
}
