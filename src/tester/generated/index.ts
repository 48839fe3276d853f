// The scenarios that are generated from a profile's claims.
import type { Profile } from '../../bench/profile/schema';
import type { Trunking } from '../../bench/profile/trunking';
import { crowdOf } from '../explore/episodes';
import { C1 } from '../monitor/clauses';
import { facilitiesIn, type Facility, rowOf } from '../plans/facilities';
import { describePlan, type Plan, planWith, type Property, PROPERTY_NAMES } from '../plans/plan';
import { isOffered, isPossible, valuesWithin } from '../plans/possible';
import { fleetOf } from '../procedures/units';
import { cover, type Covering } from './covering';
import { essenceOf, isObstacle, isUnhindered } from './play';
import { ASKABLE } from './unclaimed';

/** How often a thing is done over, to fill whatever the TSC may fail to empty. */
const TIMES = 18;
const DOSE = { forS: 100, radios: 12 };
const PLANS_A_SCENARIO = 6;
/** With these, a call may go through though the facility itself was refused, so each scenario ends with its simplest use. */
const DECLINABLE: Facility[] = ['callDiversion', 'includeCalls', 'callRestriction', 'emergencyCalls'];

interface Case {
  row: string;
  name: string;
  steps: string[];
  catches: string;
}

/** Every pair of values of every property, for each service in turn. */
export function combinations(trunking: Trunking): Plan[] {
  const within = valuesWithin(trunking);
  const allows = (draft: Partial<Plan>): boolean => isOffered(draft, trunking);
  const of = (...names: Property[]): Covering['choices'] =>
    Object.fromEntries(names.map((name) => [name, within[name]]));
  const only = <P extends Property>(name: P, ...values: Plan[P][]): Covering['choices'] => ({
    [name]: within[name].filter((value) => values.includes(value)),
  });
  const array = (fixed: Partial<Plan>, choices: Covering['choices'], masks = isObstacle): Plan[] =>
    within.service.includes(fixed.service ?? 'call')
      ? cover({ fixed, choices, allows, masks, slow: ['limit', 'silence', 'channel'] })
      : [];
  // Status and short data go through less than a call does, so one value stands for each class.
  const message = {
    ...of('from', 'value', 'holdUp'),
    ...only('to', 'radio', 'prefix', 'far', 'group', 'all', 'lineUnit', 'extension', 'pstn', 'tsc'),
    ...only('called', 'accepts', 'off', 'refuses', 'impostor'),
    ...only('ending', 'caller', 'cancelled'),
    ...only('beside', 'alone', 'like', 'rival', 'crossed'),
    ...only('diversion', 'none', 'radio', 'otherKind'),
    ...only('addresses', 'usual', 'falling', 'lastPrefix'),
    ...only('manners', 'usual', 'repeats', 'loses'),
  };
  // Requests that meet in the queue go wrong in ways that take three or four values at once.
  const meetings = (['like', 'rival', 'crossed'] as const).flatMap((beside) =>
    (['none', 'channel', 'party'] as const).flatMap((holdUp) =>
      ([{}, { content: 'data' }, { to: 'prefix' }, { to: 'group' }] as const).map((kind) =>
        planWith({ beside, holdUp, ...kind }),
      ),
    ),
  );
  // Each option alone, so that a TSC which does not combine its options is still tested in each.
  const alone = PROPERTY_NAMES.flatMap((name) =>
    within[name].map((value) => planWith({ [name]: value, ...(value === 'registration' && { to: 'tsc' }) })),
  ).filter((plan) => facilitiesIn(plan).length > 0 || plan.called === 'impostor');
  const sequels = within.service.flatMap((service) =>
    (service === 'call' ? within.to : (['radio', 'prefix', 'group'] as const)).map((to) =>
      planWith({ service, to, history: 'contrast' }),
    ),
  );
  const others = (['status', 'data'] as const).flatMap((service) =>
    (
      [
        { called: 'busy' },
        { called: 'missesOne' },
        { ending: 'gone', called: 'off' },
        { beside: 'cancellation' },
        { to: 'prefixGroup' },
        { to: 'stored' },
        { to: 'longPabx' },
        { to: 'longPstn' },
      ] as const
    ).map((changes) => planWith({ service, ...changes })),
  );
  // Only a request that is still held can be cancelled.
  const cancellations = [
    ...within.to.map((to) => planWith({ to, holdUp: 'channel', ending: 'cancelled' })),
    ...(
      [
        { priority: 'emergency' },
        { content: 'data' },
        { to: 'prefix' },
        { to: 'far' },
        { from: 'pstn' },
      ] as const
    ).map((kind) => planWith({ ...kind, called: 'off', ending: 'cancelled' })),
  ];
  const all = [
    ...[...alone, ...meetings, ...cancellations, ...sequels, ...others].filter((plan) =>
      isPossible(plan, trunking),
    ),
    ...array(
      {},
      of(
        'from',
        'to',
        'priority',
        'content',
        'holdUp',
        'called',
        'diversion',
        'during',
        'ending',
        'addresses',
        'manners',
        'beside',
      ),
    ),
    ...array(
      {},
      {
        ...of('fate', 'content'),
        ...only('diversion', 'radio', 'prefix', 'pstn'),
        ...only('to', 'radio', 'prefix'),
      },
      () => false,
    ),
    ...array({ service: 'status' }, message),
    ...array({ service: 'data' }, message),
    ...array(
      { service: 'registration', to: 'tsc' },
      {
        ...of('value', 'beside'),
        ...only('addresses', 'usual', 'rising', 'falling', 'scattered'),
        ...only('manners', 'usual', 'reserved', 'repeats'),
      },
    ),
  ];
  return [...new Map(all.map((plan) => [describePlan(plan), plan])).values()];
}

/** The row that a plan is there to test, and a fault which shows that it can fail. */
function placeOf(plan: Plan): Pick<Case, 'row' | 'catches'> {
  const [facility] = facilitiesIn(plan);
  if (facility === 'trafficChannelReplacement')
    return { row: rowOf(facility), catches: 'tsc-moves-units-only' };
  if (facility)
    return {
      row: rowOf(facility),
      catches: `tsc-refuses-${rowOf(facility).replace(/.*\./, '').replace('MPT1347:10', 'registration')}`,
    };
  if (plan.ending === 'cancelled') return { row: C1.cancellation, catches: 'tsc-ignores-rqx' };
  if (plan.ending === 'silence' || plan.ending === 'limit')
    return { row: C1.clearDown, catches: 'tsc-one-clear' };
  return { row: C1.individualCalls, catches: 'tsc-gtc-data' };
}

/**
 * A few plans to a scenario, which spares the radios' arrival. One that must be served comes last, since a refusal
 * proves something only if a like request succeeds.
 */
function played(plans: Plan[], trunking: Trunking): Case[] {
  const places = plans.map(placeOf);
  const numbered = new Map<string, number>();
  return [...new Map(places.map((place) => [place.catches, place])).values()].flatMap((place) => {
    const own = plans
      .filter((_, index) => places[index].catches === place.catches)
      .sort((one, other) => Number(isUnhindered(one, trunking)) - Number(isUnhindered(other, trunking)));
    const count = Math.ceil(own.length / PLANS_A_SCENARIO);
    return Array.from({ length: count }, (_, turn) => {
      const some = own.filter((_, index) => index % count === turn);
      const [facility] = facilitiesIn(some[0]);
      const control = DECLINABLE.includes(facility) ? [essenceOf(some[0], trunking)] : [];
      const steps = [
        ...new Set(
          [...some, ...control].map((plan) => `the TSC keeps every rule through ${describePlan(plan)}`),
        ),
      ];
      const first = (numbered.get(place.row) ?? 0) + 1;
      numbered.set(place.row, first + steps.length - 1);
      return {
        ...place,
        steps,
        name:
          steps.length > 1 ? `Combinations ${first} to ${first + steps.length - 1}` : `Combination ${first}`,
      };
    });
  });
}

/** Each way in which a request can end, over and over, and then once more with nothing in its way. */
function repetitions(trunking: Trunking): Case[] {
  const endings: Partial<Plan>[] = [
    {},
    { called: 'off' },
    { called: 'refuses' },
    { called: 'off', ending: 'cancelled' },
    { called: 'rejects' },
    { ending: 'silence' },
    { addresses: 'scattered' },
    { to: 'prefix', called: 'off' },
    { to: 'group' },
    { priority: 'emergency' },
    { during: 'include' },
    { service: 'status', called: 'off' },
    { service: 'data', called: 'refuses' },
    { service: 'registration', to: 'tsc', addresses: 'scattered' },
    { diversion: 'radio' },
  ];
  return endings
    .map(planWith)
    .filter((plan) => isPossible(plan, trunking))
    .map((plan) => ({
      ...placeOf(plan),
      name: `Service goes on after ${describePlan(plan)}, ${TIMES} times over`,
      steps: [`the TSC keeps every rule ${TIMES} times through ${describePlan(plan)}`],
    }));
}

function unclaimed({ options }: Trunking): Case[] {
  return ASKABLE.filter((option) => !options[option]).map((option) => {
    const words = option.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
    return {
      row: C1.conformity,
      catches: 'tsc-garbles-unclaimed',
      name: `Asking for what is not claimed: ${words}`,
      steps: [`the TSC keeps every rule when it is asked for ${words}, which it does not claim`],
    };
  });
}

/** The short dose of exploration that every run has. */
function exploration(trunking: Trunking): Case {
  const radios = crowdOf(trunking, DOSE.radios).length;
  const steps = [`the TSC keeps every rule through ${DOSE.forS} s of random traffic from ${radios} radios`];
  return { row: C1.conformity, catches: 'tsc-late-response', name: 'Random traffic', steps };
}

const known = new Map<string, { name: string; text: string }[]>();

/** A feature for each row of Appendix C that has generated scenarios. */
export function generatedFeatures({ device, trunking }: Profile): { name: string; text: string }[] {
  if (device.kind !== 'tsc' || fleetOf({ trunking }).length < 2) return [];
  const key = JSON.stringify(trunking);
  if (known.has(key)) return known.get(key)!;
  const cases = [
    ...played(combinations(trunking), trunking),
    ...repetitions(trunking),
    ...unclaimed(trunking),
    exploration(trunking),
  ];
  const features = [...new Set(cases.map(({ row }) => row))].map((row) => {
    const scenarios = cases
      .filter((one) => one.row === row)
      .map(
        ({ name, steps, catches }) =>
          `  @catches:${catches}\n  Scenario: ${name}\n    Then ${steps.join('\n    And ')}\n`,
      );
    return {
      name: `${row.slice(row.indexOf(':') + 1)}.feature`,
      text: `@${row}\nFeature: Combinations\n\n${scenarios.join('\n')}`,
    };
  });
  known.set(key, features);
  return features;
}
