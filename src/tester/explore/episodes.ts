// Seeded random traffic, as data that can be played, shrunk and written down.
import type { Trunking } from '../../bench/profile/trunking';
import { type Address, formatAddress, sameAddress } from '../../codec/mpt1327';
import type { Random } from '../../dsp/random';
import { addressesIn, otherPrefix, take } from '../addresses';
import {
  describePlan,
  parsePlan,
  PLAIN,
  type Plan,
  type Property,
  PROPERTY_NAMES,
  valuesOf,
} from '../plans/plan';
import { isOffered, valuesWithin } from '../plans/possible';

/** One user's wish, in a crowd. The plan says what is asked for, how the called unit takes it and how it ends. */
export interface Act {
  atS: number;
  from: Address;
  to: Address;
  plan: Plan;
  /** How long the call is held, or how long the caller waits if it cancels. */
  forS: number;
}

/** A plan that is played by itself, or the acts of a crowd. */
export type Episode = Plan | Act[];

export const CROWD_S = 30;
/** Each unit asks for something this often, on average. A small fleet is made busier, so that requests still meet. */
const REQUEST_EVERY_S = 300;
const LEAST_REQUESTS_A_SECOND = 1;
const HOLD_S = { least: 1, most: 7 };
/** The share of a plan's properties that are not plain. */
const UNUSUAL = { alone: 0.35, inCrowd: 0.2 };

/** What a crowd's users may do, of all that a plan can say. */
const IN_CROWD: { [P in Property]?: readonly Plan[P][] } = {
  service: ['call', 'status', 'data'],
  to: ['radio', 'prefix', 'far', 'group', 'announcement'],
  priority: valuesOf('priority'),
  content: valuesOf('content'),
  value: valuesOf('value'),
  called: ['accepts', 'rings', 'rejects', 'off', 'refuses', 'busy', 'missesOne'],
  ending: ['caller', 'called', 'silence', 'cancelled'],
};

const pick = <T>(random: Random, items: readonly T[]): T => items[random.below(items.length)];

/** The addresses of a fleet of radios. It is short if the profile gives too few. */
export function crowdOf(trunking: Trunking, radios: number): Address[] {
  return trunking.units.length === 0 ? [] : take(radios, addressesIn(trunking, trunking.units[0].prefix));
}

/** Draws episodes that a profile allows. */
export class Dealer {
  private readonly within: ReturnType<typeof valuesWithin>;

  constructor(
    private readonly trunking: Trunking,
    private readonly units: readonly Address[],
    private readonly random: Random,
  ) {
    this.within = valuesWithin(trunking);
  }

  plan(choices: typeof IN_CROWD = this.within, share = UNUSUAL.alone): Plan {
    const { random, within, trunking } = this;
    return PROPERTY_NAMES.reduce<Plan>((plan, name) => {
      const values = (within[name] as string[]).filter((value) =>
        (choices[name] as string[] | undefined)?.includes(value),
      );
      if (values.length < 2 || random.uniform() > share) return plan;
      const value = pick(random, values.slice(1));
      const next = { ...plan, [name]: value, ...(value === 'registration' && { to: 'tsc' as const }) };
      return isOffered(next, trunking) ? next : plan;
    }, PLAIN);
  }

  /** Requests come at random times, at a rate that differs from one crowd to the next. */
  crowd(): Act[] {
    const { random, units } = this;
    const rate =
      Math.max(units.length / REQUEST_EVERY_S, LEAST_REQUESTS_A_SECOND) * (0.2 + 1.6 * random.uniform());
    const gapS = (): number => -Math.log(1 - random.uniform()) / rate;
    const tenths = (value: number): number => Math.round(10 * value) / 10;
    const acts: Act[] = [];
    for (let atS = gapS(); atS < CROWD_S; atS += gapS()) {
      const plan = this.plan(IN_CROWD, UNUSUAL.inCrowd);
      // Some are for, or from, a party to one of the last few, since that is where requests meet.
      const recent = acts.slice(-3).filter((act) => act.plan.to === 'radio');
      const party = (): Address =>
        recent.length > 0 && random.below(4) === 0
          ? pick(random, recent)[pick(random, ['from', 'to'] as const)]
          : pick(random, units);
      const crossed = plan.to === 'radio' && random.below(6) === 0 ? recent.at(-1) : undefined;
      const from = crossed?.to ?? party();
      const to = crossed?.from ?? (plan.to === 'radio' ? party() : pick(random, this.partiesFor(plan)));
      if (!sameAddress(from, to))
        acts.push({
          atS: tenths(atS),
          from,
          to,
          plan,
          forS: tenths(HOLD_S.least + (HOLD_S.most - HOLD_S.least) * random.uniform()),
        });
    }
    return acts;
  }

  private partiesFor({ to }: Plan): Address[] {
    const { trunking } = this;
    const home = this.units[0].prefix;
    if (to === 'prefix') return take(3, addressesIn(trunking, otherPrefix(trunking, home)!));
    return (to === 'far' ? trunking.options.twoBaseCalls!.units : trunking.groups).filter(
      ({ prefix }) => prefix === home,
    );
  }
}

export const ACT_COLUMNS = ['at', 'from', 'to', 'what', 'for'] as const;

/** The step that plays an episode. */
export function stepFor(episode: Episode): string {
  if (!Array.isArray(episode)) return `the TSC keeps every rule through ${describePlan(episode)}`;
  const rows = episode.map(({ atS, from, to, plan, forS }) => [
    `${atS} s`,
    formatAddress(from),
    formatAddress(to),
    describePlan(plan),
    `${forS} s`,
  ]);
  return [
    'the TSC keeps every rule through this traffic:',
    ...[ACT_COLUMNS, ...rows].map((cells) => `      | ${cells.join(' | ')} |`),
  ].join('\n');
}

export function parseAct(row: Partial<Record<string, string>>): Act {
  const [at, from, to, what, held] = ACT_COLUMNS.map((column) => row[column] ?? '');
  const [atS, forS] = [at, held].map((text) => Number.parseFloat(text));
  const parties = [from, to]
    .map((text) => /^(\d+)\/(\d+)$/.exec(text))
    .map((match) => match && { prefix: Number(match[1]), ident: Number(match[2]) });
  if (!(atS >= 0 && forS >= 0) || !parties[0] || !parties[1])
    throw new Error(
      `a row of traffic must read like | 0.5 s | 10/1001 | 10/1002 | a call | 3 s |, under | ${ACT_COLUMNS.join(' | ')} |`,
    );
  const plan = parsePlan(what);
  const strange = PROPERTY_NAMES.find(
    (name) => plan[name] !== PLAIN[name] && !(IN_CROWD[name] as string[] | undefined)?.includes(plan[name]),
  );
  if (strange) throw new Error(`"${what}" needs a step of its own: a crowd cannot play its "${strange}"`);
  return { atS, forS, from: parties[0], to: parties[1], plan };
}
