export type Verdict = 'PASS' | 'FAIL' | 'INCONCLUSIVE' | 'NOT_TESTED' | 'OPTION_NOT_FITTED';
export type ClauseVerdict = Verdict | 'PARTIAL';

export interface Outcome {
  verdict: Verdict;
  reason: string;
}

const SEVERITY: readonly Verdict[] = ['PASS', 'OPTION_NOT_FITTED', 'NOT_TESTED', 'INCONCLUSIVE', 'FAIL'];

/** A verdict only worsens, and keeps the first reason given at its worst level. */
export function worse<T extends Outcome>(first: T | undefined, second: T): T {
  return first && SEVERITY.indexOf(first.verdict) >= SEVERITY.indexOf(second.verdict) ? first : second;
}

/** Ends a scenario with a verdict. Any other error ends it as INCONCLUSIVE. */
export abstract class Stop extends Error {
  abstract readonly verdict: Verdict;
}

/** What a FAIL must say. */
export interface Breach {
  /** The rule in our words, with its clause. */
  requirement: string;
  /** How it was broken, where one requirement can be broken in several ways. It holds no address, time or figure. */
  way?: string;
  /** The stimulus: what the tester sent, or what a recording shows the units to have sent. */
  sent?: string;
  expected: string;
  seen: string;
  /** By the sample clock. */
  atS?: number;
}

export function describeBreach({ requirement, sent, expected, seen, atS }: Breach): string {
  const when = atS === undefined ? '' : ` At ${atS.toFixed(3)} s.`;
  const sentence = (text: string): string => text.replace(/\.?$/, '.');
  const stimulus = sent ? ` Sent: ${sentence(sent)}` : '';
  return `${sentence(requirement)}${stimulus} Expected: ${sentence(expected)} Seen: ${sentence(seen)}${when}`;
}

/** The device broke a requirement. */
export class Failure extends Stop {
  readonly verdict = 'FAIL';
  constructor(readonly breach: Breach) {
    super(describeBreach(breach));
  }
}

/** The bench cannot say, as when a precondition failed. */
export class Inconclusive extends Stop {
  readonly verdict = 'INCONCLUSIVE';
}

/** The bench's own fault: a slip, a lost device, a late reply. It voids the scenario's findings, and earns a retry. */
export class BenchTrouble extends Inconclusive {}

/** The bench lacks a capability or a condition, which the message names. */
export class NotTested extends Stop {
  readonly verdict = 'NOT_TESTED';
}

/** The profile does not claim the option. */
export class OptionNotFitted extends Stop {
  readonly verdict = 'OPTION_NOT_FITTED';
}

/** Something that a scenario depends on, but is not about, has failed. */
export class Unmet extends Inconclusive {
  constructor(
    what: string,
    readonly breach: Breach,
  ) {
    super(`Precondition not met: ${what}. ${describeBreach(breach)}`);
  }
}
