import { InvalidArgumentError, Option, type Command } from 'commander';
import { parseQuantity } from '../bench/profile/quantity';
import { messageOf } from '../errors';

function hertz(source: string): number {
  try {
    return parseQuantity(source, 'Hz');
  } catch (error) {
    throw new InvalidArgumentError(`${messageOf(error)}.`);
  }
}

function manyHertz(source: string, earlier: number[] = []): number[] {
  return [...earlier, hertz(source)];
}

/** The options that choose radio channels from a recording of IQ. */
export function addIqOptions(command: Command): Command {
  return command
    .option('--iq', 'the two tracks of the file are I and Q')
    .option('--swap-iq', 'I and Q are the wrong way round, so the spectrum is mirrored')
    .option(
      '--offset <hz>',
      "take the channel this far from the IQ's centre as a track; may be repeated",
      manyHertz,
    )
    .addOption(
      new Option('--frequency <hz>', 'take the channel on this frequency as a track; may be repeated')
        .argParser(manyHertz)
        .conflicts('offset'),
    )
    .option('--centre <hz>', 'the centre frequency of the IQ, for --frequency', hertz);
}
