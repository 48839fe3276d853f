import { VARIATIONS } from '../devices/simulated/variations';
import { Executor } from '../src/run/executor';
import { parseFeature } from '../src/run/gherkin';
import type { Figure } from './figure';

const HOURS = 10;

/** Random traffic to the reference TSC and to each legal variant, none of which may be blamed. SEED changes the draw. */
export async function legalTraffic(): Promise<Figure[]> {
  const variants = VARIATIONS.filter(({ kind, device }) => kind === 'variant' && device === 'tsc');
  const devices = [[], ...variants.map(({ name }) => [name])];
  const step = `the TSC keeps every rule through ${Math.ceil((3600 * HOURS) / devices.length)} s of random traffic from 50 radios`;
  const executor = await Executor.load();
  const blamed = new Set<string>();
  let airS = 0;
  for (const [index, variations] of devices.entries()) {
    const seed = Number(process.env.SEED ?? 1) * 1000 + index;
    const text = `@MPT1347:C1.mpt1327-conformity\nFeature: Legal traffic\n  Scenario: Exploration\n    Then ${step}\n`;
    await executor.run({ seed, variations }, parseFeature({ name: 'explore', text }), ({ result }) => {
      airS += result.airTimeS;
      const reasons = [
        ...(result.verdict === 'PASS' ? [] : [result.reason]),
        ...result.rules.flatMap(({ breaches }) => breaches.slice(0, 1)),
      ];
      for (const reason of new Set(reasons))
        console.error(`${variations.join() || 'reference'}, seed ${seed}: ${reason}`);
      if (reasons.length > 0) blamed.add(variations.join());
    });
  }
  const name = `${(airS / 3600).toFixed(1)} hours of \`explore\`, on the reference TSC and its ${variants.length} legal variants`;
  return [{ name, measured: `${blamed.size} blamed`, target: '0', met: blamed.size === 0 }];
}
