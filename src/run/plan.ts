import { readdirSync, readFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { loadSources, type ISourcesCoordinates } from '@cucumber/cucumber/api';
import { generateMessages } from '@cucumber/gherkin';
import { IdGenerator, SourceMediaType, type Feature, type Pickle, type Step } from '@cucumber/messages';
import { fileError, UserError } from '../errors';
import { PACKAGE_ROOT } from '../package';
import { byId } from '../report/assemble';
import type { LoadedProfile } from './setup';
import { clauseOf, tagValues } from './tags';

export interface PlannedScenario {
  clause: string;
  /** The name of its feature. */
  title: string;
  /** Unique within the clause. */
  name: string;
  /** Its feature file, relative to the package, and the line of the scenario or example. */
  location: string;
  /** The same, relative to whoever owns the file. */
  source: string;
  /** With their keywords. */
  steps: string[];
  catches: string[];
  tolerates: string[];
}

export function sources(paths: string[], more?: Partial<ISourcesCoordinates>): ISourcesCoordinates {
  return { paths, defaultDialect: 'en', names: [], tagExpression: '', order: 'defined', ...more };
}

export function locationOf(uri: string, line: number | undefined): string {
  return `${uri.replaceAll('\\', '/')}:${line}`;
}

/** Every built-in scenario, and those of the profile's own features, by clause. */
export async function planScenarios(own?: LoadedProfile): Promise<PlannedScenario[]> {
  const builtIn = readdirSync(join(PACKAGE_ROOT, 'features'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.feature'))
    .sort()
    .flatMap((name) => readFeature(join(PACKAGE_ROOT, 'features', name), PACKAGE_ROOT));
  const added = own ? (await ownFeatureFiles(own)).flatMap((path) => readFeature(path, own.folder)) : [];
  const plan = [...builtIn, ...added].sort((first, second) =>
    byId({ id: first.clause }, { id: second.clause }),
  );
  const seen = new Map<string, number>();
  return plan.map((scenario) => {
    const key = `${scenario.clause} ${scenario.name}`;
    const count = (seen.get(key) ?? 0) + 1;
    seen.set(key, count);
    return count === 1 ? scenario : { ...scenario, name: `${scenario.name} (${count})` };
  });
}

async function ownFeatureFiles({ profile, folder, source }: LoadedProfile): Promise<string[]> {
  const files = new Set<string>();
  for (const pattern of profile.features) {
    const { plan, errors } = await loadSources(sources([pattern]), { cwd: folder });
    if (plan.length + errors.length === 0)
      throw new UserError(`${source}: features: "${pattern}" holds no scenario.`);
    for (const { uri } of [...plan, ...errors]) files.add(resolve(folder, uri));
  }
  return [...files];
}

function readFeature(path: string, owner: string): PlannedScenario[] {
  let text: string;
  try {
    text = readFileSync(path, 'utf8');
  } catch (error) {
    throw fileError('read', path, error);
  }
  const messages = generateMessages(text, path, SourceMediaType.TEXT_X_CUCUMBER_GHERKIN_PLAIN, {
    includeGherkinDocument: true,
    includePickles: true,
    newId: IdGenerator.incrementing(),
  });
  const error = messages.find((message) => message.parseError)?.parseError;
  if (error)
    throw new UserError(
      `${path}:${error.source.location?.line ?? 1}: this is not valid Gherkin. ${error.message}`,
    );
  const feature = messages.find((message) => message.gherkinDocument)?.gherkinDocument?.feature;
  if (!feature) return [];
  const keywords = new Map(stepsOf(feature).map(({ id, keyword }) => [id, keyword]));
  const planned = (pickle: Pickle): PlannedScenario => ({
    clause: clauseOf(pickle),
    title: feature.name,
    name: pickle.name,
    location: locationOf(relative(PACKAGE_ROOT, path), pickle.location?.line),
    source: locationOf(relative(owner, path), pickle.location?.line),
    steps: pickle.steps.map(({ astNodeIds, text }) => `${keywords.get(astNodeIds[0])}${text}`),
    catches: tagValues(pickle, 'catches'),
    tolerates: tagValues(pickle, 'tolerates'),
  });
  return messages.flatMap(({ pickle }) => (pickle ? planned(pickle) : []));
}

function stepsOf(feature: Feature): Step[] {
  return feature.children
    .flatMap((child) => child.rule?.children ?? [child])
    .flatMap(({ background, scenario }) => (background ?? scenario)?.steps ?? []);
}
