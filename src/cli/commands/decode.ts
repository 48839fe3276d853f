import { Option, type Command } from 'commander';
import type { AudioOptions } from '../../../devices/recording/audio/open';
import type { DecodeOptions } from '../decode/mode';
import { MODES } from '../decode/modes';
import { addRawOptions } from '../raw-options';

/** Waits for a slow reader, so that output never piles up in memory. */
function print(lines: string[]): Promise<unknown> {
  return new Promise((resolve) => process.stdout.write(`${lines.join('\n')}\n`, resolve));
}

async function decode(path: string, options: DecodeOptions & AudioOptions): Promise<void> {
  const { openAudio } = await import('../../../devices/recording/audio/open');
  const { decodeAudio } = await import('../decode');
  const audio = await openAudio(path, { ...options, onFlaw: ({ message }) => console.error(message) });
  let count = 0;
  try {
    for await (const lines of decodeAudio(audio, options)) {
      count += lines.length;
      if (lines.length > 0) await print(lines);
    }
  } finally {
    await audio.blocks[Symbol.asyncIterator]().return?.();
  }
  if (count === 0) console.error('No signalling was found.');
}

export function addDecode(program: Command): void {
  const command = program
    .command('decode')
    .description('print the signalling in a recording')
    .argument('<file>', 'WAV, FLAC, MP3, Ogg or raw samples; - for standard input')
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
  addRawOptions(command).action(decode);
}
