import { InvalidArgumentError, type Command } from 'commander';

/** Parses an option's value as a number within bounds. */
export function numberFrom(min: number, max: number, { whole = false } = {}): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (value >= min && value <= max && (!whole || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(`It must be a ${whole ? 'whole ' : ''}number from ${min} to ${max}.`);
  };
}

function parseRate(text: string): number {
  const match = /^(\d+(?:\.\d+)?(?:e\d+)?) *([kM]?)(?:Hz)?$/i.exec(text.trim());
  if (!match) throw new InvalidArgumentError('Write it like 48000 or 48k.');
  return Number((Number(match[1]) * { '': 1, k: 1e3, m: 1e6 }[match[2].toLowerCase()]!).toPrecision(12));
}

/** The options that describe a recording with no header. */
export function addRawOptions(command: Command): Command {
  return command
    .option('--rate <hz>', 'sample rate of raw samples', parseRate)
    .option(
      '--format <name>',
      'coding of raw samples: s16 (the default), u8, s8, s24, s32, f32, f64, ulaw or alaw; for IQ cu8, cs8, cs16 or cf32',
    )
    .option('--channels <count>', 'tracks in raw samples (default: 1)', numberFrom(1, 1e6, { whole: true }));
}
