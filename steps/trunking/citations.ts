import type { MessageText } from '../../src/tester/notation';

/** The clause that a step cites, if it cites one. */
export type Source = string | undefined;

/** A step's claim as a requirement, after the clause that it cites. */
export function requirementOf(source: Source, claim: string): string {
  return source ? `${source}: ${claim}` : claim.replace(/^./, (first) => first.toUpperCase());
}

export const anyOf = (messages: readonly MessageText[]): string =>
  messages.map(({ text }) => text).join(' or ');
