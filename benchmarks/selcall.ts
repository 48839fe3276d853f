import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SELCALL_SYSTEMS, TONE_TABLES, tonesOf, type SelcallSystem } from '../src/codec/selcall';
import { Random } from '../src/dsp/random';
import { modulateSelcall } from '../src/dsp/selcall/modulator';
import { receiveSelcall, SelcallReceiver } from '../src/dsp/selcall/receiver';
import { median } from '../src/dsp/statistics';
import { encodeWav } from '../src/dsp/wav-writer';
import type { Figure } from './figure';
import { inScratchFolder, MPTC, runPipeline } from './programs';

/** multimon-ng's own, so that both decoders get the same samples. */
const RATE = 22_050;
const CALLS = 200;
const AMPLITUDE = 0.05;
const MULTIMON_NAMES = { ccir: 'CCIR', eea: 'EEA', zvei: 'ZVEI1', dzvei: 'DZVEI' };

interface Channel {
  /** In 3 kHz. The noise is white. */
  snrDb: number;
  frequencyError?: number;
}

/** No digit follows itself, since multimon-ng's DZVEI has another repeat tone. */
function randomCode(random: Random): string {
  let digit = random.below(10);
  return Array.from({ length: 5 }, () => (digit = (digit + 1 + random.below(9)) % 10)).join('');
}

function callsInNoise(
  system: SelcallSystem,
  channel: Channel,
  rate: number,
  count: number,
  spacingS: number,
) {
  const { snrDb, frequencyError } = channel;
  const random = new Random(1, system, snrDb);
  const samples = new Float32Array(count * spacingS * rate);
  const codes = Array.from({ length: count }, () => randomCode(random));
  codes.forEach((code, index) => {
    const call = modulateSelcall(code, TONE_TABLES[system], rate, { amplitude: AMPLITUDE, frequencyError });
    samples.set(call, Math.round((index * spacingS + 0.2 + 0.1 * random.uniform()) * rate));
  });
  const sigma = Math.sqrt(((AMPLITUDE ** 2 / 2) * (rate / 2 / 3000)) / 10 ** (snrDb / 10));
  for (let index = 0; index < samples.length; index++) samples[index] += sigma * random.gaussian();
  return { codes, samples };
}

/** The percentage of calls that each decoder gets exactly right, when told the system. */
function successRates(
  folder: string,
  system: SelcallSystem,
  channel: Channel,
): { ours: number; theirs: number } {
  const { codes, samples } = callsInNoise(system, channel, RATE, CALLS, 1);
  const calls = receiveSelcall(samples, RATE, [TONE_TABLES[system]]);
  const ours = codes.filter((code, index) =>
    calls.some((call) => Math.floor(call.startS) === index && call.code === code),
  );
  const file = join(folder, 'calls.wav');
  writeFileSync(file, encodeWav([samples], RATE));
  const { output } = runPipeline('multimon-ng -q -a "$1" -t wav "$2"', [MULTIMON_NAMES[system], file]);
  const heard = new Set(output.split('\n').map((line) => line.split(': ')[1]));
  const theirs = codes.filter((code) => heard.has(tonesOf(code)));
  return { ours: (100 * ours.length) / CALLS, theirs: (100 * theirs.length) / CALLS };
}

function sensitivity(folder: string, system: SelcallSystem): Figure {
  const snrDb = system === 'eea' ? -4 : -6;
  const { ours, theirs } = successRates(folder, system, { snrDb });
  let neededDb = 0;
  while (neededDb < 15 && successRates(folder, system, { snrDb: neededDb }).theirs < 80) neededDb++;
  return {
    name: `${system.toUpperCase()} calls decoded at ${snrDb} dB SNR in 3 kHz`,
    measured: `${ours} % (multimon-ng ${theirs} %; it needs +${neededDb} dB for 80 %)`,
    target: '80 %',
    met: ours >= 80,
  };
}

function offFrequency(folder: string): Figure {
  const worst = (error: number, who: 'ours' | 'theirs'): number[] =>
    SELCALL_SYSTEMS.flatMap((system) =>
      [error, -error].map(
        (frequencyError) => successRates(folder, system, { snrDb: 20, frequencyError })[who],
      ),
    );
  const ours = Math.min(...worst(0.025, 'ours'));
  const theirs = Math.max(...worst(0.01, 'theirs'));
  return {
    name: 'Selcall decoded with tones 2.5 % off, worst system and direction',
    measured: `${ours} % (multimon-ng at best ${theirs} % when 1 % off)`,
    target: '100 %',
    met: ours === 100,
  };
}

function falseCalls(): Figure {
  const random = new Random(2);
  let calls = 0;
  const receiver = new SelcallReceiver(8000, { call: () => calls++ });
  for (let second = 0; second < 3600; second++)
    receiver.push(new Float32Array(8000).map(() => random.gaussian()));
  receiver.flush();
  return {
    name: 'Selcall decoded from an hour of noise',
    measured: `${calls}`,
    target: '0',
    met: calls === 0,
  };
}

function speed(folder: string): Figure {
  const file = join(folder, 'long.wav');
  const { codes, samples } = callsInNoise('ccir', { snrDb: 20 }, 48_000, 600, 2);
  writeFileSync(file, encodeWav([samples], 48_000));
  const peer = 'sox "$1" -t raw -r 22050 -e signed -b 16 -c 1 - | multimon-ng -q -a CCIR -t raw -';
  const runs = Array.from({ length: 3 }, () => ({
    ours: runPipeline('"$@"', [...MPTC, 'decode', file, '--mode', 'selcall']),
    theirs: runPipeline(peer, [file]),
  }));
  const [oursS, theirsS] = [
    median(runs.map((run) => run.ours.cpuS)),
    median(runs.map((run) => run.theirs.cpuS)),
  ];
  const found = runs[0].ours.output
    .trim()
    .split('\n')
    .filter((line, index) => line.includes(`CCIR ${codes[index]} `));
  return {
    name: 'CPU time to decode 20 minutes of selcall at 48 kHz',
    measured: `${oursS.toFixed(2)} s, ${found.length} of ${codes.length} calls`,
    target: `at most ${theirsS.toFixed(2)} s (sox and multimon-ng)`,
    met: oursS <= theirsS && found.length === codes.length,
  };
}

export async function selcall(): Promise<Figure[]> {
  return inScratchFolder((folder) => [
    ...SELCALL_SYSTEMS.map((system) => sensitivity(folder, system)),
    offFrequency(folder),
    falseCalls(),
    speed(folder),
  ]);
}
