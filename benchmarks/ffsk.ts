import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { toBits, type Codeword } from '../src/codec/mpt1327';
import { FfskReceiver, receiveAll } from '../src/dsp/ffsk';
import { Random } from '../src/dsp/random';
import { encodeWav } from '../src/dsp/wav-writer';
import { addNoise, controlChannel, loneBursts, RATE, type Signal } from './ffsk-signals';
import type { Figure } from './figure';
import { inScratchFolder, runPipeline } from './programs';

/** It reads the file named by $1, and prints the bits that it hears. */
export const MINIMODEM =
  'minimodem --rx -M 1200 -S 1800 --startbits 0 --stopbits 0 --binary-raw 32 -c 1 -l inf -q -f "$1" 1200';

interface Case {
  name: string;
  make: (count: number, clockError: number, random: Random) => Signal;
  ebN0Db: number;
  clockError: number;
  targetPercent: number;
}

const CONTROL = { name: 'control channel codewords', make: controlChannel, ebN0Db: 8, targetPercent: 95 };
const BURSTS = { name: 'lone bursts', make: loneBursts, ebN0Db: 10, targetPercent: 90 };
const CASES: Case[] = [CONTROL, BURSTS].flatMap((kind) =>
  [0, 0.01, -0.01].map((clockError) => ({ ...kind, clockError })),
);

/** minimodem does no framing, so a codeword counts wherever its 64 bits turn up. */
function countByMinimodem(samples: Float32Array, codewords: Codeword[], folder: string): number {
  const path = join(folder, 'ffsk.wav');
  writeFileSync(path, encodeWav([samples], RATE));
  const bits = runPipeline(MINIMODEM, [path]).output.replace(/\s/g, '');
  return [...new Set(codewords)].reduce((sum, word) => sum + bits.split(toBits(word).join('')).length - 1, 0);
}

function sensitivity({ name, make, ebN0Db, clockError, targetPercent }: Case, folder: string): Figure {
  const random = new Random(1, name, clockError);
  const { samples, codewords } = make(1000, clockError, random);
  const noisy = addNoise(samples, ebN0Db, random);
  const sent = new Set(codewords);
  const heard = receiveAll(noisy, RATE).codewords.filter(({ status }) => status === 'valid');
  const right = heard.filter(({ value }) => sent.has(value)).length;
  const percent = (count: number): string => `${((100 * count) / codewords.length).toFixed(1)} %`;
  const clock = clockError === 0 ? '' : `, clock 1 % ${clockError > 0 ? 'fast' : 'slow'}`;
  return {
    name: `FFSK ${name} at Eb/N0 = ${ebN0Db} dB${clock}`,
    measured: `${percent(right)} of ${codewords.length}, ${heard.length - right} invented (minimodem ${percent(countByMinimodem(noisy, codewords, folder))})`,
    target: `${targetPercent} %`,
    met: 100 * right >= targetPercent * codewords.length && heard.length === right,
  };
}

function hourOfNoise(): Figure {
  const random = new Random(1, 'noise');
  const second = new Float32Array(RATE);
  let reports = 0;
  const receiver = new FfskReceiver(RATE, { codeword: () => reports++ });
  for (let timeS = 0; timeS < 3600; timeS++) {
    // Even noise serves, as the receiver's filters make it Gaussian.
    for (let index = 0; index < RATE; index++) second[index] = random.uniform() - 0.5;
    receiver.push(second);
  }
  receiver.flush();
  return {
    name: 'FFSK codewords, valid or not, in an hour of noise',
    measured: `${reports}`,
    target: '0',
    met: reports === 0,
  };
}

export function ffsk(): Promise<Figure[]> {
  return inScratchFolder((folder) => [...CASES.map((each) => sensitivity(each, folder)), hourOfNoise()]);
}
