import type { Command } from 'commander';
import type { TestOptions } from '../campaign';
import { many, wholeNumber, withChoice } from '../options';
import { addRecordingOptions, recordingOf } from '../recording-options';

export function addRun(program: Command): void {
  const command = program
    .command('run')
    .description('test a device or a recording; with neither, the simulated devices')
    .option('--bench <file>', 'the bench profile');
  withChoice(command)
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
    .option('--shuffle', 'run the scenarios in an order drawn from the seed')
    .option('--baseline <file>', 'an earlier results.json: only regressions from it fail the run')
    .option('--resume', 'finish the run that was stopped in the output folder')
    .option('--station', 'serve a page on this machine that shows the run and takes its prompts')
    .option('--verbose', 'print every scenario and measurement');
  addRecordingOptions(command).action(run);
}

async function run(options: TestOptions, command: Command): Promise<void> {
  const { testAndConclude } = await import('../campaign');
  await testAndConclude({ ...options, ...recordingOf(command) });
}
