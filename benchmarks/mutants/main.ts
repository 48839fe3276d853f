// How many mechanical changes to the simulated TSC does the MPT 1347 suite notice?
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { messageOf } from '../../src/errors';
import { type Mutant, mutantsOf, referenceSources, sampleOf } from './population';
import { classOf, legalMutants, type Result, summarise } from './results';
import { install, type Switchboard } from './schemata';
import { Store } from './store';
import type { Recording, Trials } from './trials';

interface Options {
  seed: number;
  size: number;
  air: number;
  legalAir: number;
  only?: string[];
  out: string;
}

function whole(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

function cpuS(): string {
  const { user, system } = process.cpuUsage();
  return ((user + system) / 1e6).toFixed(0);
}

async function openTrials(switchboard: Switchboard, store: Store): Promise<Trials> {
  // It brings the TSC with it, which must not be loaded before the mutants are installed.
  const { Trials } = await import('./trials');
  const trials = await Trials.open(switchboard);
  const recordings = store.read<Recording[]>('reference') ?? store.write('reference', await trials.record());
  const airS = recordings.reduce((sum, recording) => sum + recording.airS, 0);
  console.error(
    `${cpuS()} s: the reference has ${recordings.length} scenarios, in ${airS.toFixed(0)} s of air`,
  );
  trials.learn(recordings);
  console.error(`${cpuS()} s: replayed the reference`);
  return trials;
}

function detailsOf({ key, line }: Mutant, result: Result, title: string, legality?: string): string {
  const { tried, airS, isCapped, reason, difference = [] } = result;
  const effort = `line ${line}; ${tried.length} scenarios in ${airS.toFixed(0)} s of air${isCapped ? ', cut short' : ''}`;
  const lines = [effort, legality, reason, ...(title === 'failed' ? [] : difference)];
  return [`${title}: ${key}`, ...lines.flatMap((text) => (text ? `    ${text}` : []))].join('\n');
}

async function measure({ seed, size, air, legalAir, only, out }: Options): Promise<void> {
  const sources = referenceSources();
  const population = sources.flatMap(mutantsOf);
  const sample = only
    ? population.filter(({ key }) => only.some((text) => key.includes(text)))
    : sampleOf(population, seed, size);
  if (size === 0 || sample.length === 0) throw new Error('No mutant is chosen.');
  console.error(`${sample.length} of ${population.length} mutants, in ${sources.length} files`);
  const switchboard = install(sources, sample);
  const legal = legalMutants();
  const store = new Store(out);
  const results = store.read<Map<string, Result>>('results') ?? new Map<string, Result>();
  let trials: Trials | undefined;
  for (const [index, { key, file }] of sample.entries()) {
    const earlier = results.get(key);
    const mostAirS = legal.has(key) ? legalAir : air;
    if (earlier && !(earlier.isCapped && earlier.airS < mostAirS)) continue;
    trials ??= await openTrials(switchboard, store);
    const result = await trials.try(index, file, mostAirS, earlier);
    store.write('results', results.set(key, result));
    console.error(`${cpuS()} s: ${index + 1} ${classOf(result, legal.has(key))}: ${key}`);
  }
  const classes = sample.map(({ key }) => classOf(results.get(key)!, legal.has(key)));
  const details = sample.map((mutant, index) =>
    detailsOf(mutant, results.get(mutant.key)!, classes[index], legal.get(mutant.key)),
  );
  const path = join(out, only ? 'chosen.txt' : `seed-${seed}.txt`);
  writeFileSync(path, `${details.sort().join('\n')}\n`);
  const { table, isMet } = summarise(classes);
  console.log(`${table}\n\nThis took ${cpuS()} s of CPU time. Each mutant is in ${path}.`);
  if (!isMet) process.exitCode = 1;
}

new Command('npm run bench:mutants --')
  .description(
    'Tries a sample of mutants of the simulated TSC. A second run of the same code goes on from the first.',
  )
  .option('--seed <n>', 'picks the sample', whole, 5)
  .option('--size <n>', 'how many mutants', whole, 200)
  .option('--air <seconds>', 'the most air time with the tester for each mutant', whole, 2000)
  .option('--legal-air <seconds>', 'the same, for one that legal.yaml lists', whole, 150)
  .option('--only <text...>', 'in place of a sample, the mutants whose keys hold any of these')
  .option('--out <folder>', 'where results are kept', join('reports', 'mutants'))
  .action(measure)
  .parseAsync()
  .catch((error: unknown) => {
    console.error(messageOf(error));
    process.exitCode = 2;
  });
