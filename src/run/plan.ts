import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { readText } from '../bench/profile/source';
import { UserError } from '../errors';
import { PACKAGE_ROOT } from '../package';
import { byId } from '../report/assemble';
import { generatedFeatures } from '../tester/generated';
import { filesNamed } from './files';
import { FeatureText, parseFeature, PlannedScenario } from './gherkin';
import { type LoadedProfile, profileFor, type Setup } from './setup';

export type { FeatureText, PlannedScenario };

const FEATURE_FILES = '**/*.feature';
const MAX_FEATURE_KIB = 4096;
const SIMULATED: Setup = { seed: 1, variations: [] };

let written: PlannedScenario[] | undefined;

/** The built-in scenarios, by clause. Some are generated from the profile, which by default is the simulated TSC's. */
export function builtInScenarios(profile = profileFor(SIMULATED, 'tsc').profile): PlannedScenario[] {
  written ??= readdirSync(join(PACKAGE_ROOT, 'features'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.feature'))
    .sort()
    .flatMap((name) => {
      const path = join(PACKAGE_ROOT, 'features', name);
      return parseFeature({ name: join('features', name), text: readFileSync(path, 'utf8') }, path);
    });
  const generated = generatedFeatures(profile);
  return arranged([
    ...written,
    ...generated.flatMap(({ name, text }) => parseFeature({ name: `generated/${name}`, text })),
  ]);
}

/** Every scenario that there is for a setup: the built-in ones, and those of its profile's own features. */
export function planScenarios(setup: Partial<Setup> = {}): Promise<PlannedScenario[]> {
  return Promise.resolve().then(() => {
    const loaded = profileFor({ ...SIMULATED, ...setup }, 'tsc');
    const builtIn = builtInScenarios(loaded.profile);
    const known = filesOf(builtIn);
    const files = new Set(
      loaded.profile.features.flatMap((pattern) => profileFeatures(pattern, loaded, known)),
    );
    const own = [...files]
      .filter((path) => !known.has(path))
      .flatMap((path) => readFeature(path, loaded.folder));
    return arranged([...builtIn, ...own.map(asOwn)]);
  });
}

/**
 * Adds to the plan the files of `--feature`, each of which may end in ":LINE", and Gherkin that has no file. `chosen`
 * is what they hold. A file that is in the plan already is not added twice.
 */
export function withFeatures(
  plan: readonly PlannedScenario[],
  names: readonly string[],
  texts: readonly FeatureText[] = [],
): { plan: PlannedScenario[]; chosen: PlannedScenario[] } {
  const all = [...plan, ...texts.flatMap((text) => parseFeature(text)).map(asOwn)];
  const chosen = new Set(all.slice(plan.length).map(({ pickle }) => pickle));
  for (const name of names) {
    const [, file = name, line] = (!existsSync(name) && /^(.+):(\d+)$/.exec(name)) || [];
    const files = filesNamed(file, resolve(), FEATURE_FILES).map((path) => realpathSync(path));
    if (files.length === 0 && !existsSync(file))
      throw new UserError(`Cannot read ${file}: no such file or folder.`);
    const known = filesOf(all);
    for (const path of files) if (!known.has(path)) all.push(...readFeature(path, resolve()).map(asOwn));
    const held = all.filter(
      ({ pickle }) => files.includes(pickle.uri) && (!line || pickle.location?.line === +line),
    );
    if (held.length === 0) throw new UserError(`${name} holds no scenario.`);
    for (const { pickle } of held) chosen.add(pickle);
  }
  const whole = arranged(all);
  return { plan: whole, chosen: whole.filter(({ pickle }) => chosen.has(pickle)) };
}

/** In order of clause, with a number after any name that its clause already has. */
function arranged(scenarios: readonly PlannedScenario[]): PlannedScenario[] {
  const taken = new Set<string>();
  return scenarios
    .toSorted((first, second) => byId({ id: first.clause }, { id: second.clause }))
    .map((scenario) => {
      let { name } = scenario;
      for (let count = 2; taken.has(`${scenario.clause} ${name}`); count++)
        name = `${scenario.name} (${count})`;
      taken.add(`${scenario.clause} ${name}`);
      return { ...scenario, name };
    });
}

function asOwn(scenario: PlannedScenario): PlannedScenario {
  return { ...scenario, own: true };
}

function filesOf(scenarios: readonly PlannedScenario[]): Set<string> {
  return new Set(scenarios.map(({ pickle }) => pickle.uri));
}

function profileFeatures(
  pattern: string,
  { folder, source }: LoadedProfile,
  known: ReadonlySet<string>,
): string[] {
  const files = filesNamed(pattern.replace(/(:\d+)+$/, ''), folder, FEATURE_FILES).map((path) =>
    realpathSync(path),
  );
  if (files.some((path) => known.has(path) || readFeature(path, folder).length > 0)) return files;
  throw new UserError(`${source}: features: "${pattern}" holds no scenario.`);
}

function readFeature(path: string, owner: string): PlannedScenario[] {
  // A step that was pasted from a document may have no-break spaces.
  const text = readText(path, 'a feature', MAX_FEATURE_KIB).replace(/[\u00a0\u202f]/g, ' ');
  return parseFeature({ name: relative(owner, path), text }, path);
}
