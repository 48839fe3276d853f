import type { Command } from 'commander';
import { UserError } from '../../errors';
import type { TestOptions } from '../campaign';
import { many, wholeNumber } from '../options';

const USUAL_RADIOS = 50;

interface Options extends TestOptions {
  for: number;
  radios?: number;
}

export function addExplore(program: Command): void {
  program
    .command('explore')
    .description('play random traffic to a TSC, report its load, and shrink each failure to a feature')
    .option('--bench <file>', 'the bench profile (default: the simulated TSC)')
    .option('--fault <name>', 'seed a fault or a legal variant in the simulated TSC; may be repeated', many)
    .option('--seed <n>', 'the seed of every random choice (default: 1)', wholeNumber(0))
    .option('--for <seconds>', 'air time, apart from what shrinking takes', wholeNumber(1, 10_000_000), 600)
    .option(
      '--radios <n>',
      `the size of the fleet (default: ${USUAL_RADIOS}, or all that the profile has)`,
      wholeNumber(2, 8100),
    )
    .option('--out <dir>', 'where the record, evidence, reports and found/*.feature go', 'reports')
    .option('--no-report', 'write only the record, the evidence and the features')
    .option('--station', 'serve a page on this machine that shows the run and takes its prompts')
    .action(explore);
}

async function explore(options: Options): Promise<void> {
  const { testAndConclude } = await import('../campaign');
  const { crowdOf } = await import('../../tester/explore/episodes');
  const source = options.bench ?? 'The simulated TSC';
  const { clauses } = await testAndConclude({
    ...options,
    plannedAirS: options.for,
    generate({ device, trunking }) {
      if (device.kind !== 'tsc')
        throw new UserError(`${source}: explore needs a TSC, and device.kind is ${device.kind}.`);
      const radios = crowdOf(trunking, options.radios ?? USUAL_RADIOS).length;
      if (radios < (options.radios ?? 2)) {
        throw new UserError(
          `${source} has addresses for ${radios} radios with the first unit's prefix, not ${options.radios ?? 2}. Give more in trunking.units or trunking.served.`,
        );
      }
      const step = `the TSC keeps every rule through ${options.for} s of random traffic from ${radios} radios, or the failure is shrunk`;
      return [
        {
          name: 'explore',
          text: `@MPT1347:C1.mpt1327-conformity\nFeature: Exploration\n  Scenario: Exploration\n    Then ${step}\n`,
        },
      ];
    },
  });
  const scenario = clauses.flatMap(({ scenarios }) => scenarios).find(({ name }) => name === 'Exploration');
  for (const observation of scenario?.observations ?? [])
    if (!observation.startsWith('The TSC does not offer')) console.log(observation);
}
