import type { Command } from 'commander';
import { addDcs } from '../generate/dcs';
import { addFfsk } from '../generate/ffsk';
import { addSelcall } from '../generate/selcall';

const SIGNALS: ((generate: Command) => void)[] = [addFfsk, addSelcall, addDcs];

export function addGenerate(program: Command): void {
  const generate = program.command('generate').description('write a test signal as a WAV file');
  for (const add of SIGNALS) add(generate);
}
