import type { Message } from './message';

export type CallKind = 'speech' | 'data';

/** The calls that an RQT is about, by its field SD (5.5.3.1.4). The last value is reserved. */
export const KINDS_BY_SD: readonly (readonly CallKind[])[] = [['speech', 'data'], ['speech'], ['data']];

/** What a request counts as, for diversion. */
export function divertedKind({ name, fields }: Message): CallKind {
  if (name === 'RQS') return fields.DT ? 'data' : 'speech';
  if (name === 'RQE') return fields.D ? 'data' : 'speech';
  return name === 'RQQ' && [0, 31].includes(fields.STATUS) ? 'speech' : 'data';
}
