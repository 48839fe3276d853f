import { relative } from 'node:path';
import { InvalidArgumentError, type Command } from 'commander';
import type { RecordingHints } from '../../bench/trial';
import { looksLikeDcsCode, parseDcsCode } from '../../codec/dcs';
import { parseSelcallCode, parseSelcallSystem } from '../../codec/selcall';
import { UserError } from '../../errors';
import type { RunRecord } from '../../report/record';
import type { CampaignOptions } from '../../run/campaign';
import { addIqOptions } from '../iq-options';
import { amount, many, wholeNumber, withSelection } from '../options';
import type { Progress } from '../progress';
import { addRawOptions } from '../raw-options';
import { describeVerdicts, exitCodeOf } from '../verdicts';

interface Options extends Omit<CampaignOptions, 'recording' | 'calibration'>, Omit<RecordingHints, 'path'> {
  recording?: string;
  clockPpm?: number;
  fullScaleHz?: number;
  baseline?: string;
  report: boolean;
  strict?: boolean;
  verbose?: boolean;
}

const HINTS = [
  'layout',
  'system',
  'code',
  'rate',
  'format',
  'channels',
  'iq',
  'offset',
  'frequency',
  'centre',
] as const;
const RECORDING_OPTIONS = {
  ...Object.fromEntries(HINTS.map((key) => [key, `--${key}`])),
  clockPpm: '--clock-ppm',
  fullScaleHz: '--full-scale-hz',
};

function checkedCode(source: string): string {
  (looksLikeDcsCode(source) ? parseDcsCode : parseSelcallCode)(source);
  return source;
}

export function addRun(program: Command): void {
  const command = program
    .command('run')
    .description('test a device or a recording; with neither, the simulated devices')
    .option('--bench <file>', 'the bench profile');
  withSelection(command)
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
    .option('--verbose', 'print every scenario and measurement')
    .optionsGroup('Recordings:')
    .option('--recording <file>', 'judge a recording')
    .option('--layout <tracks>', 'what each track holds, such as forward,return')
    .option('--clock-ppm <u>', "the uncertainty of the recorder's clock", amount('ppm', 0))
    .option('--full-scale-hz <hz>', 'the deviation that full scale stands for', amount('Hz', 1))
    .option('--system <name>', 'the selective calling system: ccir, eea, zvei or dzvei', parseSelcallSystem)
    .option('--code <code>', 'the selcall or DCS code that the recording should hold', checkedCode);
  addIqOptions(addRawOptions(command)).action(run);
}

function parseShard(source: string): string {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(source) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count) return `${index}/${count}`;
  throw new InvalidArgumentError('It must be like 2/4: the second of four shards.');
}

async function run(options: Options): Promise<void> {
  const { readRecord, RECORD_FILE } = await import('../../report/store');
  const baseline = options.baseline === undefined ? undefined : readRecord(options.baseline);
  const record = await test(options);
  console.log(describeVerdicts(record, options.verbose));
  process.exitCode = exitCodeOf(record, options.strict);
  if (baseline) await judgeAgainst(baseline, record, options);
  console.log(`Record: ${options.out}/${RECORD_FILE}`);
  if (!options.report) return;
  const { renderReports } = await import('../../report/render');
  console.error('Writing the reports...');
  const written = await renderReports(options.out, record, {
    baseline,
    warn: (message: string) => console.error(message),
  });
  for (const path of written.toReversed())
    console.log(`Report: ${relative('.', path).startsWith('..') ? path : relative('.', path)}`);
}

async function test(options: Options): Promise<RunRecord> {
  const { runCampaign } = await import('../../run/campaign');
  const { Progress } = await import('../progress');
  let progress: Progress | undefined;
  const warn = (message: string): void => console.error(message);
  try {
    return await runCampaign(
      { ...options, recording: undefined, ...recordingOf(options) },
      {
        warn,
        starting: (count) => (progress = new Progress(count, 'scenarios', options.bench !== undefined)),
        finished({ planned, result }, again) {
          if (again) warn(`${planned.clause} "${planned.name}" will be tried again. ${result.reason}`);
          else progress?.advance(planned.clause);
        },
      },
    );
  } finally {
    progress?.stop();
  }
}

function recordingOf(options: Options): Pick<CampaignOptions, 'recording' | 'calibration'> {
  const { recording: path, clockPpm, fullScaleHz } = options;
  if (path === undefined) {
    const stray = Object.entries(RECORDING_OPTIONS).find(([key]) => key in options);
    if (stray)
      throw new UserError(
        `${stray[1]} describes a recording. Give --recording too, or set it in the profile.`,
      );
    return {};
  }
  const calibration = {
    ...(clockPpm !== undefined && { clockPpm }),
    ...(fullScaleHz !== undefined && { fullScaleHz }),
  };
  return { recording: { path, ...Object.fromEntries(HINTS.map((key) => [key, options[key]])) }, calibration };
}

async function judgeAgainst(
  baseline: RunRecord,
  record: RunRecord,
  { strict = false }: Options,
): Promise<void> {
  const { baselineExitCode, compare, describeComparison } = await import('../../report/baseline');
  const comparison = compare(record, baseline);
  console.log(describeComparison(comparison).join('\n'));
  const tested = record.clauses.some(({ verdict }) => ['PASS', 'PARTIAL', 'FAIL'].includes(verdict));
  process.exitCode = baselineExitCode(comparison, strict) || (tested ? 0 : 3);
}
