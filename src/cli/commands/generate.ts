import type { Command } from 'commander';
import { addFfsk } from '../generate/ffsk';

const SIGNALS: ((generate: Command) => void)[] = [addFfsk];

export function addGenerate(program: Command): void {
  const generate = program.command('generate').description('write a test signal as a WAV file');
  for (const add of SIGNALS) add(generate);
}
