// One defect is one finding, charged to one row. A breach in a call that uses some facility belongs to that facility
// only if a plain call does not show it too.
import { createHash } from 'node:crypto';
import { reset } from '../../bench/controls/trunking';
import { OPTION_NAMES, optionWords } from '../../bench/profile/options';
import type { Trunking } from '../../bench/profile/trunking';
import { RULES } from '../facilities';
import { playAttentively } from '../generated/lapses';
import type { Span } from '../heard/spans';
import { memoryOf } from '../memory';
import { monitor, type Offence, offencesIn } from '../monitor';
import { C1 } from '../monitor/clauses';
import type { Scene } from '../monitor/scene';
import { FACILITIES, facilitiesIn, type Facility, rowOf } from '../plans/facilities';
import { describePlan, type Plan, planWith } from '../plans/plan';
import { isPossible } from '../plans/possible';
import { tidyUp } from '../procedures/tidy-up';
import type { Tester } from '../tester';
import { SLOT_S } from '../timing';
import { resetTsc, restoreService, unjudged } from './service';

const kindOf = ({ rule, way }: Offence): string => `${rule.name}: ${way ?? ''}`;

const isPlain = ({ facilities = [] }: Offence): boolean => facilities.length === 0;

/** Plays a plan, once in a run, to learn which kinds of breach it shows. */
async function shownBy(tester: Tester, plan: Plan): Promise<Set<string>> {
  const { shownBy: known } = memoryOf(tester.trial);
  const words = describePlan(plan);
  if (!known.has(words)) {
    // Whatever the facility has left behind in the TSC must not show in the plain call.
    await resetTsc(tester);
    const fromS = tester.air.nowS;
    await unjudged(() => playAttentively(tester, plan));
    await tidyUp(tester);
    const offences = monitor(tester.scene(), RULES).flatMap((judgement) => judgement.offences);
    const isOfPlan = ({ facilities = [] }: Offence): boolean =>
      facilities.every((facility) => facilitiesIn(plan).includes(facility));
    known.set(
      words,
      new Set(
        offencesIn(offences, fromS + SLOT_S, Infinity)
          .filter(isOfPlan)
          .map(kindOf),
      ),
    );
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

/** Whether a call that is as like the offence's as may be, with one facility or none, shows it too. */
async function isShownWith(tester: Tester, offence: Offence, facility?: Facility): Promise<boolean> {
  const { provokedBy = {}, circumstances, fromS: sinceS, atS = Infinity } = offence;
  const base = facility ? FACILITIES[facility] : {};
  const played = tester.played.findLast(({ fromS }) => fromS <= (sinceS ?? atS))?.plan;
  for (const like of base ? [provokedBy, { ...circumstances, ...provokedBy }, played ?? provokedBy] : []) {
    const plan = under(like, base!, tester.trunking);
    if (plan && (await shownBy(tester, plan)).has(kindOf(offence))) return true;
  }
  return false;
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
  const shows = async (facility?: Facility): Promise<boolean> =>
    (tester && (await isShownWith(tester, offence, facility))) ||
    alike.some((other) =>
      facility
        ? other.facilities?.length === 1 && other.facilities[0] === facility
        : isPlain(other) && !tester?.trial.has(reset),
    );
  if (await shows()) return undefined;
  for (const facility of facilities.length > 1 ? facilities : []) if (await shows(facility)) return facility;
  return facilities[0];
}

/**
 * A call that looks plain on the air may have been made to test something: a queue, a bar, fall-back. If it failed its
 * scenario and a plain call goes well, the scenario's row is at fault.
 */
async function isOfScenario(
  offence: Offence,
  tester: Tester | undefined,
  failedOver?: Span,
): Promise<boolean> {
  const { rule, provokedBy } = offence;
  if (!tester || !failedOver || !provokedBy || !rule.effect || !isPlain(offence)) return false;
  const row = tester.trial.clause;
  const isGeneral =
    rule.clause.startsWith('MPT1347:C1') &&
    (rule.effect === 'symptom' ||
      (tester.hasProbed && rule.clause === C1.cancellation) ||
      !row.startsWith('MPT1347:C1'));
  if (
    !isGeneral ||
    row === rule.clause ||
    offencesIn([offence], failedOver.startS, failedOver.endS).length === 0
  )
    return false;
  return !(await isShownWith(tester, offence));
}

export interface Charge extends Offence {
  id: string;
  clause: string;
}

/** `failedOver` is the time of the step that failed, in a built-in scenario that plays no plan. */
export async function charge(
  offences: readonly Offence[],
  scene: Scene,
  tester?: Tester,
  failedOver?: Span,
): Promise<Charge[]> {
  const charges: Charge[] = [];
  for (const offence of offences) {
    const facility = offence.clause ? undefined : await facilityBehind(offence, offences, tester);
    const general =
      !offence.clause && (await isOfScenario(offence, tester, failedOver))
        ? tester!.trial.clause
        : offence.rule.clause;
    const own = offence.clause ?? (facility ? rowOf(facility) : general);
    // What a TSC does wrong in an option that it does not claim, it does wrong to MPT 1327.
    const isUnclaimed =
      scene.declared && OPTION_NAMES.some((option) => rowOf(option) === own && !scene.claims(option));
    const clause = isUnclaimed ? C1.conformity : own;
    const id = createHash('sha256')
      .update(`${kindOf(offence)} ${own}`)
      .digest('hex')
      .slice(0, 12);
    const requirement = facility
      ? `${offence.requirement}, with ${optionWords(facility)}`
      : offence.requirement;
    // One wrong message is one defect, however many options send it. A silence may have a cause in each.
    const cause =
      offence.cause ??
      (offence.isInMessage
        ? `the same breach${offence.way ? ` (${offence.way})` : ''} of the rule that ${offence.rule.name}`
        : undefined);
    charges.push({ ...offence, id, clause, requirement, cause });
  }
  return charges;
}
