// The scenarios that are generated from a profile's claims.
import { optionWords } from '../../bench/profile/options';
import type { Profile } from '../../bench/profile/schema';
import type { Trunking } from '../../bench/profile/trunking';
import { crowdOf } from '../explore/episodes';
import { CONVINCING_SILENCES } from '../monitor/answers';
import { C1 } from '../monitor/clauses';
import { facilitiesIn, type Facility, rowOf } from '../plans/facilities';
import { describePlan, MANY, type Plan, planWith } from '../plans/plan';
import { isPossible } from '../plans/possible';
import { fleetOf } from '../procedures/units';
import { combinations } from './combinations';
import { namesakesIn } from './namesakes';
import { batchesOf } from './overlap';
import { essenceOf, isUnhindered } from './prospects';
import { ASKABLE } from './unclaimed';

/** How often a thing is done over, to fill whatever the TSC may fail to empty. */
const TIMES = 18;
/** Enough to tell a message that is never heard from one that was lost. */
const FEW_TIMES = 7;
const timesFor = ({ ending, beside, manners }: Plan): number =>
  manners === 'repeats' || ending === 'gone'
    ? CONVINCING_SILENCES + 1
    : ending === 'once' || beside === 'like'
      ? FEW_TIMES
      : ending === 'silence'
        ? MANY
        : TIMES;
/** Each option gives random traffic more to combine. */
const DOSE = { leastS: 40, perOptionS: 3, mostS: 100, radios: 12 };
const PLANS_A_SCENARIO = 16;
/** With these, a call may go through though the facility itself was refused, so each scenario ends with its simplest use. */
const DECLINABLE: Facility[] = ['callDiversion', 'includeCalls', 'callRestriction', 'emergencyCalls'];

interface Case {
  row: string;
  name: string;
  steps: string[];
  catches: string;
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

const stepFor = (batch: Plan[]): string =>
  `the TSC keeps every rule through ${batch.length > 1 ? 'these overlapping calls: ' : ''}${batch.map(describePlan).join('; ')}`;

/** Plans for which this is alike are played by much the same radios. */
const troupeOf = ({ addresses, holdUp, beside }: Plan): string =>
  `${addresses} ${holdUp === 'channel' || beside === 'lastChannel'} ${holdUp === 'none' && beside === 'alone'}`;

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
      .sort((one, other) => troupeOf(one).localeCompare(troupeOf(other)));
    const count = Math.ceil(own.length / PLANS_A_SCENARIO);
    return Array.from({ length: count }, (_, turn) => {
      const some = own
        .filter((_, index) => Math.floor((index * count) / own.length) === turn)
        .sort((one, other) => Number(isUnhindered(one, trunking)) - Number(isUnhindered(other, trunking)));
      const [facility] = facilitiesIn(some[0]);
      const control = DECLINABLE.includes(facility) ? [essenceOf(some[0], trunking)] : [];
      const distinct = [...new Map([...some, ...control].map((plan) => [describePlan(plan), plan])).values()];
      const first = (numbered.get(place.row) ?? 0) + 1;
      const last = first + distinct.length - 1;
      numbered.set(place.row, last);
      return {
        ...place,
        steps: batchesOf(distinct, trunking).map(stepFor),
        name: last > first ? `Combinations ${first} to ${last}` : `Combination ${first}`,
      };
    });
  });
}

/** Each way in which a request can end, over and over, and then once more with nothing in its way. */
function repetitions(trunking: Trunking): Case[] {
  const endings: Partial<Plan>[] = [
    { called: 'off' },
    { called: 'refuses' },
    { called: 'off', ending: 'cancelled' },
    { called: 'off', ending: 'cancelled', manners: 'repeats' },
    { called: 'rejects' },
    { ending: 'silence' },
    { addresses: 'scattered' },
    { to: 'prefix', called: 'off' },
    { to: 'group' },
    { priority: 'emergency' },
    { during: 'include' },
    { service: 'status', called: 'off' },
    { service: 'data', called: 'refuses' },
    { service: 'data', value: 'most', ending: 'gone' },
    { service: 'registration', to: 'tsc', addresses: 'scattered' },
    { diversion: 'radio' },
    { ending: 'once' },
    { beside: 'like' },
  ];
  return endings
    .map(planWith)
    .filter((plan) => isPossible(plan, trunking))
    .map((plan) => ({
      ...placeOf(plan),
      name: `Service goes on after ${describePlan(plan)}, ${timesFor(plan)} times over`,
      steps: [`the TSC keeps every rule ${timesFor(plan)} times through ${describePlan(plan)}`],
    }));
}

function unclaimed({ options }: Trunking): Case[] {
  return ASKABLE.filter((option) => !options[option]).map((option) => {
    const words = optionWords(option);
    return {
      row: C1.conformity,
      catches: 'tsc-garbles-unclaimed',
      name: `Asking for what is not claimed: ${words}`,
      steps: [`the TSC keeps every rule when it is asked for ${words}, which it does not claim`],
    };
  });
}

function namesakes(trunking: Trunking): Case[] {
  const steps = ['units that share only an ident with a special address can call and be called'];
  const name = 'Namesakes of special addresses';
  return namesakesIn({ trunking }).length < 2
    ? []
    : [{ row: C1.individualCalls, catches: 'tsc-group-ident-in-any-prefix', name, steps }];
}

/** The short dose of exploration that every run has. */
function exploration(trunking: Trunking): Case {
  const radios = crowdOf(trunking, DOSE.radios).length;
  const options = Object.values(trunking.options).filter(Boolean).length;
  const forS = Math.min(DOSE.mostS, DOSE.leastS + DOSE.perOptionS * options);
  const steps = [`the TSC keeps every rule through ${forS} s of random traffic from ${radios} radios`];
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
    ...namesakes(trunking),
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
