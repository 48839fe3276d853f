import type { Command } from 'commander';
import { amount, wholeNumber } from './options';

/** The options that describe a recording with no header. */
export function addRawOptions(command: Command): Command {
  return command
    .option('--rate <hz>', "sample rate of raw samples, or in place of the file's own", amount('Hz', 0))
    .option(
      '--format <name>',
      'coding of raw samples: s16 (the default), u8, s8, u16, s24, s32, f32, f64, ulaw or alaw; for IQ cu8, cs8, cu16, cs16, cs32, cf32 or cf64',
    )
    .option('--channels <count>', 'tracks in raw samples (default: 1)', wholeNumber(1));
}
