import { generateMessages } from '@cucumber/gherkin';
import { IdGenerator, SourceMediaType, type Feature, type Pickle, type Step } from '@cucumber/messages';
import { UserError } from '../errors';
import { clauseOf, tagValues } from './tags';

/** Gherkin that needs no file. */
export interface FeatureText {
  /** Stands for the file in the record and in errors. */
  name: string;
  text: string;
}

/** Plain data, so that it can be sent to another process. */
export interface PlannedScenario {
  clause: string;
  /** The name of its feature. */
  title: string;
  /** Unique within the clause. */
  name: string;
  /** Its feature file, relative to whoever owns it, and the line of the scenario or example. */
  source: string;
  /** With their keywords. */
  steps: string[];
  catches: string[];
  tolerates: string[];
  /** Set if it is not one of the built-in scenarios. */
  own?: true;
  /** What Cucumber runs. Its `uri` is the file's whole path. */
  pickle: Pickle;
}

export function parseFeature({ name, text }: FeatureText, path = name): PlannedScenario[] {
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
    source: `${name.replaceAll('\\', '/')}:${pickle.location?.line}`,
    steps: pickle.steps.map(({ astNodeIds, text }) => `${keywords.get(astNodeIds[0])}${text}`),
    catches: tagValues(pickle, 'catches'),
    tolerates: tagValues(pickle, 'tolerates'),
    pickle,
  });
  return messages.flatMap(({ pickle }) => (pickle ? planned(pickle) : []));
}

function stepsOf(feature: Feature): Step[] {
  return feature.children
    .flatMap((child) => child.rule?.children ?? [child])
    .flatMap(({ background, scenario }) => (background ?? scenario)?.steps ?? []);
}
