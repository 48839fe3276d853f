import type { Command } from 'commander';
import type { Address } from '../../bench/profile/adapters/address';
import { messageOf, UserError } from '../../errors';
import { many, wholeNumber } from '../options';

interface Options {
  bench?: string;
  fault?: string[];
  seed: number;
  listen?: string;
}

export function addServe(program: Command): void {
  program
    .command('serve')
    .description("run a simulated device at the far end of a profile's adapter")
    .option('--bench <file>', 'the bench profile (default: the simulated TSC, on standard input and output)')
    .option('--fault <name>', 'seed a fault or a legal variant; may be repeated', many)
    .option('--seed <n>', "the seed of the device's random choices", wholeNumber(0), 1)
    .option('--listen <[host:]port>', 'serve the pipe protocol over TCP; on loopback unless a host is given')
    .action(serve);
}

async function serve({ bench, fault = [], seed, listen }: Options): Promise<void> {
  const address = listen === undefined ? undefined : await addressOf(listen);
  const { checkVariations, profileFor } = await import('../../run/setup');
  checkVariations(fault);
  const { profile, folder, variations } = profileFor({ bench, seed, variations: fault }, 'tsc');
  const foreign = fault.find((name) => !variations.includes(name));
  if (foreign) throw new UserError(`"${foreign}" is not a fault or variant of a ${profile.device.kind}.`);
  await (await import('../../../devices/serve')).serve({ profile, folder, seed, variations }, address);
}

/** Port 0 is any that is free. */
async function addressOf(source: string): Promise<Address> {
  const { parseAddress } = await import('../../bench/profile/adapters/address');
  try {
    return parseAddress(source, 0);
  } catch (error) {
    throw new UserError(`--listen: ${messageOf(error)}.`);
  }
}
