import { writeFile } from 'node:fs/promises';
import type { Command } from 'commander';
import { MAX_SAMPLE_RATE, MIN_SAMPLE_RATE } from '../../../devices/recording/audio/audio';
import { encodeWav } from '../../dsp/wav-writer';
import { fileError, UserError } from '../../errors';
import { numberFrom, wholeNumber } from '../options';

/** Half an hour at 48 kHz. The whole signal is held in memory. */
const MAX_SAMPLES = 86_400_000;

export interface OutputOptions {
  out: string;
  rate: number;
  level: number;
}

/** Adds a kind of signal to `generate`, with the options that all kinds share. */
export function addSignal(generate: Command, name: string): Command {
  return generate
    .command(name)
    .requiredOption('-o, --out <file>', 'the WAV file to write; - for standard output')
    .option('--rate <hz>', 'sample rate', wholeNumber(MIN_SAMPLE_RATE, MAX_SAMPLE_RATE), 48_000)
    .option('--level <peak>', 'peak level, where full scale is 1', numberFrom(0.001, 1), 0.5);
}

/** Room for a signal, unless it is too long. */
export function silence(durationS: number, { rate }: OutputOptions): Float32Array {
  if (durationS * rate <= MAX_SAMPLES) return new Float32Array(Math.ceil(durationS * rate));
  const [wanted, most] = [Math.ceil(durationS), Math.floor(MAX_SAMPLES / rate)];
  throw new UserError(`That signal would last ${wanted} s. At ${rate} Hz the most is ${most} s.`);
}

export async function writeSignal(samples: Float32Array, { out, rate }: OutputOptions): Promise<void> {
  const wav = encodeWav([samples], rate);
  if (out !== '-') {
    await writeFile(out, wav).catch((error: unknown) => {
      throw fileError('write', out, error);
    });
  } else if (process.stdout.isTTY) {
    throw new UserError(
      'A terminal cannot show a WAV file. Pipe it to a program, or name a file after --out.',
    );
  } else {
    process.stdout.write(wav);
  }
}
