import { MPT1347 } from '../clauses/mpt1347';
import { CALLS } from './calls';
import { NETWORK } from './network';
import { RADIO } from './radio';
import type { Requirement } from './requirement';
import { SIGNALLING } from './signalling';
import { TRANSACTIONS } from './transactions';

/**
 * What binds a TSC in MPT 1347 and in the parts of MPT 1327 that it calls up: each "shall", and each procedure that
 * section 11 makes mandatory or a standard option. Those that one judge cannot tell apart are one entry.
 */
export const REQUIREMENTS: readonly Requirement[] = [
  ...RADIO,
  ...NETWORK,
  ...SIGNALLING,
  ...CALLS,
  ...TRANSACTIONS,
];

/** The clause of MPT 1347 that holds a requirement or calls it up. Section 11 is numbered after MPT 1327. */
export function homeOf({ standard, clause, under }: Requirement): string | undefined {
  const number = under ?? `${standard === 'MPT1327' ? '11.' : ''}${clause.split(' ')[0]}`;
  return MPT1347.findLast((one) => `${number}.`.startsWith(`${one.number}.`))?.number;
}
