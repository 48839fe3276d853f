import type { Command } from 'commander';
import { parseSelcallCode } from '../../codec/selcall';
import { numberFrom, wholeNumber } from '../options';
import { addTableOptions, toneTablesFor, type TableOptions } from '../tone-tables';
import { addSignal, silence, writeSignal, type OutputOptions } from './output';

interface SelcallOptions extends OutputOptions, TableOptions {
  toneMs?: number;
  frequencyError: number;
  repeat: number;
  gap: number;
}

async function selcallSignal(codes: string[], options: SelcallOptions): Promise<Float32Array> {
  const { modulateSelcall } = await import('../../dsp/selcall/modulator');
  const { rate, level, toneMs, frequencyError, repeat, gap } = options;
  const [table] = await toneTablesFor(options);
  const toneS = toneMs === undefined ? table.toneS : toneMs / 1000;
  const cycleS = codes.reduce((sum, code) => sum + code.length * toneS + gap, 0);
  const samples = silence(gap + repeat * cycleS + 1 / rate, options);
  const shape = { amplitude: level, toneS, frequencyError: frequencyError / 100 };
  const calls = codes.map((code) => modulateSelcall(code, table, rate, shape));
  for (let index = 0, atS = gap; index < repeat * calls.length; index++) {
    samples.set(calls[index % calls.length], Math.floor(atS * rate));
    atS += codes[index % calls.length].length * toneS + gap;
  }
  return samples;
}

export function addSelcall(generate: Command): void {
  addTableOptions(addSignal(generate, 'selcall'))
    .description('sequential tone calls, in CCIR unless a system is given')
    .argument('<codes...>', 'such as 12345, with A for the group tone; repeat tones are put in')
    .option('--tone-ms <ms>', "the length of each tone, in place of the system's", numberFrom(5, 60_000))
    .option('--frequency-error <percent>', 'move every tone up or down', numberFrom(-20, 20), 0)
    .option('--repeat <count>', 'how many times to send the calls', wholeNumber(1, 10_000), 1)
    .option('--gap <seconds>', 'silence before, between and after calls', numberFrom(0, 600), 0.2)
    .action(async (codes: string[], options: SelcallOptions) => {
      await writeSignal(await selcallSignal(codes.map(parseSelcallCode), options), options);
    });
}
