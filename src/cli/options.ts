import { InvalidArgumentError, type Command } from 'commander';
import { parseQuantity } from '../bench/profile/quantity';
import { messageOf } from '../errors';

/** For an option that may be given many times. */
export function many(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function wholeNumber(min: number, max = Number.MAX_SAFE_INTEGER): (source: string) => number {
  return (source) => {
    const value = /^(\d+|0x[\da-f]+)$/i.test(source) ? Number(source) : NaN;
    if (value >= min && value <= max) return value;
    const range = max === Number.MAX_SAFE_INTEGER ? `${min} or more` : `from ${min} to ${max}`;
    throw new InvalidArgumentError(`It must be a whole number, ${range}.`);
  };
}

export function numberFrom(min: number, max: number): (source: string) => number {
  return (source) => {
    const value = source.trim() === '' ? NaN : Number(source);
    if (value >= min && value <= max) return value;
    throw new InvalidArgumentError(`It must be a number from ${min} to ${max}.`);
  };
}

/** A number of `unit`, no less than `min`, typed as in a profile. */
export function amount(unit: string, min: number): (source: string) => number {
  return (source) => {
    try {
      const value = parseQuantity(source, unit);
      if (value < min) throw new Error(`It must be at least ${min} ${unit}`);
      return value;
    } catch (error) {
      throw new InvalidArgumentError(`${messageOf(error)}.`);
    }
  };
}

function parseShard(source: string): string {
  const [index, count] = (/^(\d+)\/(\d+)$/.exec(source) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count) return `${index}/${count}`;
  throw new InvalidArgumentError('It must be like 2/4: the second of four shards.');
}

/** Every way of choosing the scenarios of a run. */
export function withChoice(command: Command): Command {
  return withSelection(command)
    .option('--feature <file>', 'just this feature file, folder or FILE:LINE; may be repeated', many)
    .option('--shard <i/n>', 'one of n equal shares of the scenarios', parseShard);
}

export function withSelection(command: Command): Command {
  return command
    .option('--spec <name>', 'a standard, such as mpt1347; may be repeated', many)
    .option('--clause <id>', 'a clause, such as MPT1317:6.3, or the start of several; may be repeated', many)
    .option('--exclude <id>', 'leave a clause out; may be repeated', many);
}
