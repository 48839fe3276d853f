import { VARIATIONS } from '../../devices/simulated/variations';
import type { Profile } from '../bench/profile/schema';
import { readProfileText } from '../bench/profile/source';
import { UserError } from '../errors';
import type { ScenarioRef } from '../report/record';
import { shardOf } from './order';
import { planScenarios, withFeatures, type FeatureText, type PlannedScenario } from './plan';
import { select, type Selection } from './selection';
import { checkVariations, profileFor, type LoadedProfile, type Setup } from './setup';

export interface Choice extends Selection {
  shard?: string;
  /** Feature files to run in place of the usual scenarios. */
  feature?: string[];
  /** The same, for Gherkin that is written to suit the profile. */
  generate?: (profile: Profile) => FeatureText[];
}

export interface Chosen {
  /** It holds the profile's text, so that an edit during the run changes nothing. */
  setup: Setup;
  /** The user's profile. */
  own?: LoadedProfile;
  /** Every scenario that there is. */
  plan: PlannedScenario[];
  /** Those of the profile's own features. */
  ownScenarios: ScenarioRef[];
  scenarios: PlannedScenario[];
}

/** Reads the profile and the features, and works out which scenarios a command line means. */
export async function choose(given: Setup, choice: Choice): Promise<Chosen> {
  checkVariations(given.variations);
  const setup = { ...given, benchText: given.bench && readProfileText(given.bench) };
  const own = setup.bench ? profileFor(setup, 'tsc') : undefined;
  checkFaultsSuit(setup, own);
  const { feature = [], generate } = choice;
  const texts = generate?.((own ?? profileFor(setup, 'tsc')).profile);
  const usual = await planScenarios(setup);
  const { plan, chosen } = withFeatures(usual, feature, texts);
  const among = feature.length > 0 || texts ? chosen : own?.profile.device.kind;
  return {
    ...{ setup, own, plan },
    ownScenarios: usual.filter((scenario) => scenario.own).map(({ clause, name }) => ({ clause, name })),
    scenarios: shardOf(select(plan, choice, among), choice.shard),
  };
}

function checkFaultsSuit({ variations, recording }: Setup, own?: LoadedProfile): void {
  if (variations.length > 0 && (recording || (own && own.profile.adapter?.type !== 'simulated'))) {
    throw new UserError(
      '--fault works only on a simulated device. For one behind an adapter, give it to "mptc serve".',
    );
  }
  const foreign = VARIATIONS.find(
    ({ name }) => own && variations.includes(name) && !own.variations.includes(name),
  );
  if (foreign)
    throw new UserError(
      `"${foreign.name}" is for a simulated ${foreign.device}, which ${own?.source} does not describe.`,
    );
}
