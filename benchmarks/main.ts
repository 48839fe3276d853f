import { messageOf } from '../src/errors';
import { adapters } from './adapters';
import { dcs } from './dcs';
import { decodeScaling, decodeSpeed } from './decode';
import { ffsk } from './ffsk';
import type { Figure } from './figure';
import { legalTraffic } from './legal-traffic';
import { nextSlot, nextSlotStation } from './next-slot';
import { selcall } from './selcall';
import { explore, selfcheck, suite } from './suite';
import { unseen } from './unseen';

const BENCHMARKS: Record<string, () => Promise<Figure[]>> = {
  ffsk,
  decodeSpeed,
  decodeScaling,
  adapters,
  selcall,
  dcs,
  nextSlot,
  nextSlotStation,
  suite,
  explore,
  legalTraffic,
  selfcheck,
  unseen,
};

/** Runs the named benchmarks, or all of them, and prints the rows of a Markdown table. */
async function main(names: string[]): Promise<void> {
  const known = Object.keys(BENCHMARKS);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown) throw new Error(`No benchmark is called ${unknown}. Choose from: ${known.join(', ')}.`);
  console.log('| Benchmark | Measured | Target | Met |\n| --- | --- | --- | --- |');
  for (const name of names.length > 0 ? names : known) {
    for (const figure of await BENCHMARKS[name]()) {
      console.log(
        `| ${figure.name} | ${figure.measured} | ${figure.target} | ${figure.met ? 'yes' : 'NO'} |`,
      );
      if (!figure.met) process.exitCode = 1;
    }
  }
}

main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(messageOf(error));
  process.exitCode = 2;
});
