import { setFlagsFromString } from 'node:v8';
import { Option, type Command } from 'commander';
import type { InputOptions } from '../decode/input';
import type { DecodeOptions } from '../decode/mode';
import { MODES } from '../decode/modes';
import { addIqOptions } from '../iq-options';
import { addRawOptions } from '../raw-options';
import { addTableOptions } from '../tone-tables';

async function decode(path: string, options: DecodeOptions & InputOptions): Promise<void> {
  // Left to itself, the compiler spends a tenth of a short run on inlining that saves less.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=100');
  const { decodeAudio } = await import('../decode');
  const input = await (await import('../decode/input')).openInput(path, options);
  const printer = new (await import('../decode/printer')).Printer();
  const excerpt = new (await import('../decode/excerpt')).Excerpt();
  const keep = (block: Float32Array[]): void => (printer.count === 0 ? excerpt.push(block) : undefined);
  try {
    for await (const lines of decodeAudio(input, options, keep)) await printer.print(lines);
  } finally {
    await printer.flush();
    await input.blocks[Symbol.asyncIterator]().return?.();
  }
  if (printer.count > 0) return;
  const { hintFor } = await import('../decode/hints');
  console.error(`No signalling was found.\n${hintFor(input, excerpt.tracks(), options)}`);
}

export function addDecode(program: Command): void {
  const command = program
    .command('decode')
    .description('print the signalling in a recording')
    .argument(
      '<file>',
      'audio or IQ: WAV, AIFF, FLAC, MP3, Ogg, SigMF, sdriq or raw samples; - for standard input',
    )
    .addOption(
      new Option('--mode <mode>', 'look for one kind of signalling only').choices(Object.keys(MODES)),
    )
    .addOption(
      new Option('--direction <direction>', 'the way that all FFSK in the file went')
        .choices(['forward', 'return'])
        .conflicts('layout'),
    )
    .option('--layout <tracks>', 'what each track holds, such as forward,return or none,forward')
    .option('--failed', 'also print codewords whose check bits failed')
    .option('--json', 'print one JSON object a line');
  addIqOptions(addRawOptions(addTableOptions(command)))
    .addOption(
      new Option('--spacing <khz>', 'the channel spacing of IQ').choices(['12.5', '25']).default('12.5'),
    )
    .option('--am', 'the IQ is AM, not FM')
    .action(decode);
}
