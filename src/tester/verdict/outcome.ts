// A scenario fails only for its own requirement. One that a defect of another row keeps from its end is blocked.
import type { Sighting } from '../../bench/findings';
import type { Trial } from '../../bench/trial';
import {
  describeBreach,
  Failure,
  OptionNotFitted,
  type Outcome,
  type Stop,
  Unmet,
} from '../../bench/verdict';
import { type Offence, offencesIn } from '../monitor';
import type { Played } from '../tester';
import type { Charge } from './charging';

/** A missed deadline is noticed this much sooner by a step than by a rule. */
export const SLACK_S = 1.5;

/** What is known of a scenario when its steps are over. */
export interface Ending {
  /** When its last stimulus began, and when its steps ended. */
  stimulusS: number;
  endS: number;
  /** When a request that should have succeeded afterwards did not. */
  unservedS?: number;
  /** A scenario that has played plans answers for every rule of its row. */
  played: readonly Played[];
}

/** The breach that a step ran into, if the monitor saw it. */
function causeOf(
  error: Stop,
  charges: readonly Charge[],
  row: string,
  { stimulusS, endS }: Ending,
): Charge | undefined {
  const breach = (error instanceof Failure || error instanceof Unmet ? error.breach : undefined) as
    Partial<Offence> | undefined;
  const same = charges.find(({ rule, atS }) => rule === breach?.rule && atS === breach.atS);
  if (same) return same;
  const isFailure = error instanceof Failure;
  const counts = ({ rule }: Charge): boolean =>
    isFailure && !breach?.rule
      ? rule.effect !== undefined
      : rule.effect !== undefined && rule.effect !== 'misleads';
  const fromS = breach?.fromS ?? stimulusS;
  const near = offencesIn(charges.filter(counts), Math.min(fromS, stimulusS), endS + SLACK_S);
  const stopped = charges.find(({ rule }) => rule.outlasts);
  const earlier = isFailure ? undefined : offencesIn(charges.filter(counts), 0, endS + SLACK_S).at(-1);
  return (
    (isFailure ? near.find(({ clause }) => clause === row) : undefined) ??
    near.find(({ rule }) => rule.effect === 'disrupts') ??
    near.at(0) ??
    (breach && stopped) ??
    (breach?.rule?.effect === 'symptom'
      ? charges.findLast(
          (one) => offencesIn([one], fromS - (one.rule.lingersS ?? -Infinity), endS).length > 0,
        )
      : undefined) ??
    earlier
  );
}

const blockedBy = (cause: Charge): Outcome => ({
  verdict: 'INCONCLUSIVE',
  reason: `Blocked by a finding in ${cause.clause}. ${describeBreach(cause)}`,
});

/** Puts the scenario's outcome down to the defect behind it. Gives what each defect did to the scenario. */
export function settle(
  { findings, clause: row, isBuiltIn }: Trial,
  charges: readonly Charge[],
  ending: Ending,
): Map<string, Sighting['effect']> {
  const effects = new Map<string, Sighting['effect']>();
  const rewrite = (outcome: Outcome, cause: Charge, fails: boolean): void => {
    Object.assign(outcome, fails ? { verdict: 'FAIL', reason: describeBreach(cause) } : blockedBy(cause));
    effects.set(cause.id, fails ? 'failed' : 'blocked');
  };

  const { stopped } = findings;
  const cause =
    stopped && !(stopped.error instanceof OptionNotFitted)
      ? causeOf(stopped.error, charges, row, ending)
      : undefined;
  if (stopped && cause)
    rewrite(stopped.outcome, cause, stopped.error instanceof Failure && (cause.clause === row || !isBuiltIn));

  const last = findings.outcomes.at(-1);
  for (const own of ending.played.length > 0
    ? charges.filter(({ clause }) => clause === row || !row.startsWith('MPT1347:'))
    : []) {
    const outcome =
      ending.played.findLast(({ fromS }) => fromS <= (own.fromS ?? own.atS ?? Infinity))?.outcome ?? last;
    if (outcome && outcome.verdict !== 'FAIL') rewrite(outcome, own, true);
    effects.set(own.id, 'failed');
  }

  // A TSC that serves nothing refuses everything, so its refusals prove nothing.
  const { unservedS } = ending;
  const isStopped = charges.some(({ rule }) => rule.outlasts);
  const unserved =
    unservedS !== undefined &&
    !isStopped &&
    offencesIn(charges, unservedS, Infinity).find(
      ({ rule }) => rule.effect === 'symptom' || rule.effect === 'disrupts',
    );
  if (unserved && last && findings.outcome().verdict === 'PASS') rewrite(last, unserved, false);
  return effects;
}
