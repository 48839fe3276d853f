import { Option, type Command } from 'commander';
import type { Audio } from '../../../devices/recording/audio/audio';
import type { AudioOptions } from '../../../devices/recording/audio/open';
import type { IqOptions } from '../../../devices/recording/iq/kinds';
import type { DecodeOptions } from '../decode/mode';
import { MODES } from '../decode/modes';
import { addIqOptions } from '../iq-options';
import { addRawOptions } from '../raw-options';
import { addTableOptions } from '../tone-tables';

interface InputOptions extends AudioOptions, IqOptions {
  spacing: string;
  am?: boolean;
}

async function openInput(path: string, options: InputOptions): Promise<Audio> {
  const { isIq } = await import('../../../devices/recording/iq/kinds');
  if (!isIq(path, options))
    return (await import('../../../devices/recording/audio/open')).openAudio(path, options);
  const { openIqChannels } = await import('../../../devices/recording/iq/channels');
  const { demodulate } = await import('../../../devices/recording/iq/demodulate');
  const spacingHz = 1000 * Number(options.spacing);
  return demodulate(await openIqChannels(path, options), { spacingHz, modulation: options.am ? 'am' : 'fm' });
}

async function decode(path: string, options: DecodeOptions & InputOptions): Promise<void> {
  const { decodeAudio } = await import('../decode');
  const audio = await openInput(path, { ...options, onFlaw: ({ message }) => console.error(message) });
  const printer = new (await import('../decode/printer')).Printer();
  try {
    for await (const lines of decodeAudio(audio, options)) await printer.print(lines);
  } finally {
    await printer.flush();
    await audio.blocks[Symbol.asyncIterator]().return?.();
  }
  if (printer.count === 0) console.error('No signalling was found.');
}

export function addDecode(program: Command): void {
  const command = program
    .command('decode')
    .description('print the signalling in a recording')
    .argument('<file>', 'WAV, FLAC, MP3, Ogg, SigMF or raw samples; - for standard input')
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
