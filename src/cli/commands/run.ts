import { InvalidArgumentError, type Command } from 'commander';
import type { TestOptions } from '../campaign';
import { many, wholeNumber, withSelection } from '../options';
import { addRecordingOptions, recordingOf } from '../recording-options';

export function addRun(program: Command): void {
  const command = program
    .command('run')
    .description('test a device or a recording; with neither, the simulated devices')
    .option('--bench <file>', 'the bench profile');
  withSelection(command)
    .option('--feature <file>', 'run just this feature file, folder or FILE:LINE; may be repeated', many)
    .option('--fail-fast', 'stop at the first FAIL')
    .option(
      '--fault <name>',
      'seed a fault or a legal variant in the simulated device; may be repeated',
      many,
    )
    .option('--seed <n>', 'the seed of every random choice (default: 1)', wholeNumber(0))
    .option('--out <dir>', 'where the record, evidence and reports go', 'reports')
    .option('--no-report', 'write only the record and the evidence')
    .option('--strict', 'exit with 3 if anything was NOT_TESTED or PARTIAL')
    .option('--parallel <n>', 'run scenarios in this many processes', wholeNumber(1, 256))
    .option('--shard <i/n>', 'run one of n equal shares of the scenarios', parseShard)
    .option('--shuffle', 'run the scenarios in an order drawn from the seed')
    .option('--baseline <file>', 'an earlier results.json: only regressions from it fail the run')
    .option('--resume', 'finish the run that was stopped in the output folder')
    .option('--verbose', 'print every scenario and measurement');
  addRecordingOptions(command).action(run);
}

function parseShard(source: string): string {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(source) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count) return `${index}/${count}`;
  throw new InvalidArgumentError('It must be like 2/4: the second of four shards.');
}

async function run(options: TestOptions, command: Command): Promise<void> {
  const { testAndConclude } = await import('../campaign');
  await testAndConclude({ ...options, ...recordingOf(command) });
}
