import type { Clause } from './clause';
import { MPT1316 } from './mpt1316';
import { MPT1317 } from './mpt1317';
import { MPT1347 } from './mpt1347';
import { MPT1381 } from './mpt1381';

export interface Standard {
  /** What a clause id has before its colon. */
  id: string;
  subject: string;
  /** Every numbered clause, in the standard's order. */
  clauses: Clause[];
}

export const STANDARDS: Standard[] = [
  { id: 'MPT1347', subject: 'Trunking system controllers', clauses: MPT1347 },
  { id: 'MPT1317', subject: 'FFSK data', clauses: MPT1317 },
  { id: 'MPT1316', subject: 'Selective calling', clauses: MPT1316 },
  { id: 'MPT1381', subject: 'Digitally coded squelch', clauses: MPT1381 },
];

/** The ids of the clauses that have features of their own, and so get verdicts. */
export function testedIds({ id, clauses }: Standard): string[] {
  return clauses.filter(({ number, by }) => by.includes(number)).map(({ number }) => `${id}:${number}`);
}

export function findClause(id: string): Clause | undefined {
  const [standard, number] = id.split(':');
  return STANDARDS.find((one) => one.id === standard)?.clauses.find((clause) => clause.number === number);
}
