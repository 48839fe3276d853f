import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BIT_RATE, SLOT_BITS } from '../src/codec/mpt1327';
import { Random } from '../src/dsp/random';
import { median } from '../src/dsp/statistics';
import { encodeWav } from '../src/dsp/wav-writer';
import { MINIMODEM } from './ffsk';
import { addNoise, controlChannel, RATE } from './ffsk-signals';
import type { Figure } from './figure';
import { inScratchFolder, MPTC, runPipeline } from './programs';

const FILE_MINUTES = 20;
const SLOTS = (FILE_MINUTES * 60 * BIT_RATE) / SLOT_BITS;
const RUNS = 5;
const WAV_HEADER_BYTES = 44;
const MAX_MB = 300;
/** The peak of one and the same run differs by this much from time to time. */
const MEMORY_SPREAD = 0.05;

/** Makes the decoder write down its own use of memory and CPU, apart from that of the programs that feed it. */
const USAGE_HOOK = `process.on('exit', () =>
  require('node:fs').writeFileSync(__dirname + '/usage.json', JSON.stringify(process.resourceUsage())));`;

/** Each with its target, as a multiple of minimodem's speed. */
const WORK = [
  { name: 'decode --mode ffsk', command: 'decode --mode ffsk "$1"', runs: RUNS, target: 2.5 },
  { name: 'decode, looking for all kinds', command: 'decode "$1"', runs: RUNS, target: 1.25 },
  // The messages are random, so any verdict will do.
  {
    name: 'run --recording --no-report',
    command: 'run --recording "$1" --no-report --out "$1.$RANDOM" || [ $? != 2 ]',
    runs: 3,
    target: 0.2,
  },
];

function speed(path: string, { name, command, runs: count, target }: (typeof WORK)[number]): Figure {
  const runs = Array.from({ length: count }, () => ({
    ours: runPipeline(`"$2" "$3" ${command}`, [path, ...MPTC]),
    theirs: runPipeline(MINIMODEM, [path]),
  }));
  const oursS = median(runs.map(({ ours }) => ours.cpuS));
  const theirsS = median(runs.map(({ theirs }) => theirs.cpuS));
  const decodes = command.startsWith('decode');
  const lines = runs[0].ours.output.split('\n').length - 1;
  return {
    name: `CPU time of ${name}, ${FILE_MINUTES} minutes of control channel at 48 kHz (median of ${count})`,
    measured:
      `${oursS.toFixed(2)} s against minimodem's ${theirsS.toFixed(2)} s: ${(theirsS / oursS).toFixed(2)} times its speed` +
      (decodes ? `, ${lines} of ${2 * SLOTS} codewords` : ''),
    target: `${target} times`,
    met: theirsS / oursS >= target && (!decodes || lines >= 0.999 * 2 * SLOTS),
  };
}

/** Pipes the file's samples through `decode`, in all its modes, again and again. */
function decodeHours(hours: number, path: string, folder: string): { peakMb: number; cpuS: number } {
  const repeats = (hours * 60) / FILE_MINUTES;
  const hook = join(folder, 'usage.js');
  writeFileSync(hook, USAGE_HOOK);
  const feed = `for _ in $(seq ${repeats}); do tail -c +${WAV_HEADER_BYTES + 1} "$1"; done`;
  const { output } = runPipeline(`${feed} | "$3" -r "$2" "$4" decode --rate ${RATE} - | wc -l`, [
    path,
    hook,
    ...MPTC,
  ]);
  if (Number(output) < 0.999 * 2 * SLOTS * repeats)
    throw new Error(`decode gave only ${output.trim()} lines.`);
  const usage = JSON.parse(readFileSync(join(folder, 'usage.json'), 'utf8')) as NodeJS.ResourceUsage;
  return { peakMb: (usage.maxRSS * 1024) / 1e6, cpuS: (usage.userCPUTime + usage.systemCPUTime) / 1e6 };
}

function scaling(path: string, folder: string): Figure[] {
  const [one, ten] = [1, 10].map((hours) => decodeHours(hours, path, folder));
  return [
    {
      name: 'Peak memory of decode, ten hours against one',
      measured: `${ten.peakMb.toFixed(0)} MB against ${one.peakMb.toFixed(0)} MB`,
      target: `no more, to within ${100 * MEMORY_SPREAD} %, and under ${MAX_MB} MB`,
      met: ten.peakMb <= one.peakMb * (1 + MEMORY_SPREAD) && ten.peakMb < MAX_MB,
    },
    {
      name: 'CPU time of decode in all modes, ten hours against one',
      measured: `${ten.cpuS.toFixed(1)} s against ${one.cpuS.toFixed(1)} s`,
      target: 'ten times at most',
      met: ten.cpuS <= 10 * one.cpuS,
    },
  ];
}

function withRecording(measure: (path: string, folder: string) => Figure[]): Promise<Figure[]> {
  return inScratchFolder((folder) => {
    const random = new Random(1, 'decode');
    const path = join(folder, 'control-channel.wav');
    writeFileSync(path, encodeWav([addNoise(controlChannel(SLOTS, 0, random).samples, 20, random)], RATE));
    return measure(path, folder);
  });
}

export function decodeSpeed(): Promise<Figure[]> {
  return withRecording((path) => WORK.map((work) => speed(path, work)));
}

export function decodeScaling(): Promise<Figure[]> {
  return withRecording(scaling);
}
