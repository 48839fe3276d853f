import { createHash } from 'node:crypto';
import { OPTION_NAMES } from '../../bench/profile/options';
import type { Trunking } from '../../bench/profile/trunking';
import { RULES } from '../facilities';
import { playOnce } from '../generated/play';
import { memoryOf } from '../memory';
import { monitor, type Offence, offencesIn } from '../monitor';
import { C1 } from '../monitor/clauses';
import type { Scene } from '../monitor/scene';
import { FACILITIES, facilitiesIn, type Facility, rowOf } from '../plans/facilities';
import { describePlan, type Plan, planWith } from '../plans/plan';
import { isPossible } from '../plans/possible';
import type { Tester } from '../tester';
import { SLOT_S } from '../timing';
import { restoreService, unjudged } from './service';
// One defect is one finding, charged to one row. A breach in a call that uses some facility belongs to that facility
// only if a plain call does not show it too.

const kindOf = ({ rule, way }: Offence): string => `${rule.name}: ${way ?? ''}`;

const isPlain = ({ facilities = [] }: Offence): boolean => facilities.length === 0;

/** Plays a plan, once in a run, to learn which kinds of breach it shows. */
async function shownBy(tester: Tester, plan: Plan): Promise<Set<string>> {
  const { shownBy: known } = memoryOf(tester.trial);
  const words = describePlan(plan);
  if (!known.has(words)) {
    const fromS = tester.air.nowS;
    await unjudged(() => playOnce(tester, plan));
    const offences = monitor(tester.scene(), RULES).flatMap((judgement) => judgement.offences);
    known.set(words, new Set(offencesIn(offences, fromS + SLOT_S, Infinity).map(kindOf)));
    await restoreService(tester);
  }
  return known.get(words)!;
}

/** The plan with as many of the circumstances as it can have. */
function under(circumstances: Partial<Plan>, base: Partial<Plan>, trunking: Trunking): Plan | undefined {
  const start = planWith({ ...base, ...(base.service === 'registration' && { to: 'tsc' }) });
  if (!isPossible(start, trunking)) return undefined;
  return Object.entries(circumstances).reduce((plan, [name, value]) => {
    const next = { ...plan, [name]: value };
    const addsFacility = facilitiesIn(next).some((facility) => !facilitiesIn(start).includes(facility));
    return !addsFacility && isPossible(next, trunking) ? next : plan;
  }, start);
}

/** The facility that the breach needs, if any. `tester` is missing for a recording, which can only be searched. */
async function facilityBehind(
  offence: Offence,
  all: readonly Offence[],
  tester?: Tester,
): Promise<Facility | undefined> {
  const { facilities = [], provokedBy } = offence;
  if (!provokedBy || facilities.length === 0) return undefined;
  const alike = all.filter((other) => kindOf(other) === kindOf(offence));
  const shows = async (facility?: Facility): Promise<boolean> => {
    if (
      alike.some((other) =>
        facility ? other.facilities?.length === 1 && other.facilities[0] === facility : isPlain(other),
      )
    )
      return true;
    const base = facility ? FACILITIES[facility] : {};
    const plans =
      tester && base
        ? [
            provokedBy,
            { ...offence.circumstances, ...provokedBy },
            ...tester.played
              .filter(({ fromS }) => fromS <= (offence.fromS ?? offence.atS ?? Infinity))
              .slice(-1)
              .map(({ plan }) => plan),
          ].map((circumstances) => under(circumstances, base, tester.trunking))
        : [];
    for (const plan of plans) if (plan && (await shownBy(tester!, plan)).has(kindOf(offence))) return true;
    return false;
  };
  if (await shows()) return undefined;
  for (const facility of facilities.length > 1 ? facilities : []) if (await shows(facility)) return facility;
  return facilities[0];
}

export interface Charge extends Offence {
  id: string;
  clause: string;
}

export async function charge(offences: readonly Offence[], scene: Scene, tester?: Tester): Promise<Charge[]> {
  const charges: Charge[] = [];
  for (const offence of offences) {
    const facility = offence.clause ? undefined : await facilityBehind(offence, offences, tester);
    const own = offence.clause ?? (facility ? rowOf(facility) : offence.rule.clause);
    // What a TSC does wrong in an option that it does not claim, it does wrong to MPT 1327.
    const isUnclaimed =
      scene.declared && OPTION_NAMES.some((option) => rowOf(option) === own && !scene.claims(option));
    const clause = isUnclaimed ? C1.conformity : own;
    const id = createHash('sha256')
      .update(`${kindOf(offence)} ${own}`)
      .digest('hex')
      .slice(0, 12);
    const requirement = facility
      ? `${offence.requirement}, with ${facility.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)}`
      : offence.requirement;
    charges.push({ ...offence, id, clause, requirement });
  }
  return charges;
}
