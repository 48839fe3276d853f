import { Option, type Command } from 'commander';
import { BIT_RATE } from '../../codec/mpt1327/codeword';
import { numberFrom, wholeNumber } from '../options';
import type { FfskOptions } from './ffsk-signal';
import { addSignal, writeSignal } from './output';

export function addFfsk(generate: Command): void {
  addSignal(generate, 'ffsk')
    .description('MPT 1327 messages, as bursts or on a control channel')
    .argument(
      '[codewords...]',
      'each a name and fields, as in "AHY PFIX=1 IDENT1=ALLI", or 12 or 16 hex digits',
    )
    .option(
      '--control-channel <sys>',
      'send the messages in the slots of a control channel',
      wholeNumber(0, 0x7fff),
    )
    .option(
      '--slots <count>',
      'fill the control channel with ALH up to this many slots',
      wholeNumber(0, 16_000),
      20,
    )
    .addOption(new Option('--traffic', 'use SYNT, as on a traffic channel').conflicts('controlChannel'))
    .option('--french', 'use the French sync sequences')
    .addOption(new Option('--join', 'send all the messages in one burst').conflicts('controlChannel'))
    .option('--repeat <count>', 'how many times to send the messages', wholeNumber(1, 10_000), 1)
    .option('--gap <seconds>', 'silence before, between and after bursts', numberFrom(0, 600), 0.1)
    .option('--preamble <bits>', 'bit reversals at the start of a burst', wholeNumber(0, 10_000), 16)
    .option('--bit-rate <rate>', 'bit/s; the tones move with it', numberFrom(600, 2400), BIT_RATE)
    .action(async (words: string[], options: FfskOptions) => {
      const { ffskSignal } = await import('./ffsk-signal');
      await writeSignal(ffskSignal(words, options), options);
    });
}
