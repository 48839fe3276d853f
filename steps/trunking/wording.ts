import type { MessageText } from '../../src/tester/notation';

/** A step's claim as a requirement, after the clause that it cites. */
export function requirementOf(source: string | undefined, claim: string): string {
  return source ? `${source}: ${claim}` : claim.replace(/^./, (first) => first.toUpperCase());
}

export const anyOf = (messages: readonly MessageText[]): string =>
  messages.map(({ text }) => text).join(' or ');
