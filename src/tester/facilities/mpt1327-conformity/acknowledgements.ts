import {
  ACKNOWLEDGEMENTS,
  FIRST_SEGMENT,
  formatPattern,
  IPFIXI,
  type Pattern,
  type Segment,
  segmentControl,
  TSCI,
} from '../../../codec/mpt1327';
import { CONVINCING_SILENCES, isBound } from '../../monitor/answers';
import { C1 } from '../../monitor/clauses';
import { endOf } from '../../monitor/judge/duties';
import { broken, circumstancesOf, eachTransaction } from '../../monitor/judge/each';
import { accountOf, replyTo } from '../../monitor/judge/follow';
import {
  addressGiven,
  gatewayOf,
  isEmergency,
  sentFor,
  type Service,
  type Transaction,
} from '../../monitor/judge/transaction';
import type { Rule } from '../../monitor/rule';
import { rowOf } from '../../plans/facilities';
import { matchesAny, validResponses } from '../../responses';
import { SETTLED_S } from '../../timing';

const WAIT: Pattern = { name: 'ACKI', fields: { QUAL: 1 } };
const ABANDONED: Pattern = { name: 'ACKV', fields: { QUAL: 0 } };
const DIVERTED: Pattern = { name: 'ACKT', fields: { QUAL: 0 } };
const DONE: Pattern = { name: 'ACK', fields: { QUAL: 0 } };
const REJECTED: Pattern = { name: 'ACKX' };
const MESSAGE = [DONE, WAIT, { name: ['ACKQ', 'ACKX', 'ACKV'] } as const, DIVERTED];

const BEFORE_ACKE = 'before the response to RQE';

/** MPT 1327 5.5.2.1. */
const MEANINGFUL: Partial<Record<Service, readonly Pattern[]>> = {
  call: [{ name: ['ACKI', 'ACKQ', 'ACKX', 'ACKV'] }, { name: 'ACKB', fields: { QUAL: 0 } }, DIVERTED],
  include: [DONE, { name: ['ACKI', 'ACKX', 'ACKV'] }, { name: 'ACKQ', fields: { QUAL: 0 } }, DIVERTED],
  status: MESSAGE,
  data: MESSAGE,
  diversion: [DONE, WAIT, REJECTED, ABANDONED],
  registration: [DONE, WAIT, REJECTED],
};

/** What the caller may be told at a time, and what the TSC still lacks if that is less than usual. */
function allowedAt(transaction: Transaction, atS: number): { patterns: readonly Pattern[]; stage?: string } {
  const { service, idents, demands, request, signalling } = transaction;
  const gateway = gatewayOf(transaction);
  const hasData = demands.some(({ reply }) => reply?.message.name === 'HEAD' && reply.startS < atS);
  const hasAll = demands.some(
    ({ reply }) =>
      reply?.message.name === 'HEAD' &&
      reply.startS < atS &&
      (reply.data.includes(undefined) || segmentControl(reply.data as Segment).NSEG === 0),
  );
  const emergency: Pattern[] = isEmergency(transaction) ? [{ name: 'ACKE', fields: { QUAL: 0 } }] : [];
  const isUnanswered = (): boolean =>
    !signalling.some(
      ({ message, startS }) => startS < atS && matchesAny(message, validResponses(request!.message)),
    );
  if (emergency.length > 0 && isUnanswered()) return { patterns: emergency, stage: BEFORE_ACKE };
  const lacksAddress =
    gateway && !addressGiven(transaction, gateway.ident, atS) && !(hasData && gateway.ident === IPFIXI);
  if (lacksAddress && service !== 'diversion')
    return { patterns: [WAIT, REJECTED, ABANDONED, ...emergency], stage: 'before it has the address' };
  // A TSC that takes single segments treats each as a whole message.
  const isLinked = sentFor(transaction, { name: 'AHYC', fields: { DESC: FIRST_SEGMENT } }).length > 0;
  if (service === 'data' && !(isLinked ? hasAll : hasData))
    return { patterns: MESSAGE.filter((pattern) => pattern !== DONE), stage: 'before it has the data' };
  return {
    patterns:
      service === 'status' && idents.IDENT1 === TSCI
        ? [DONE, WAIT, REJECTED]
        : [...MEANINGFUL[service]!, ...emergency],
  };
}

export const acknowledgementsFit: Rule = {
  name: 'each acknowledgement has a meaning for its request, at the stage that it has reached',
  source: 'MPT 1327 5.5.2.1 and 9.1.1.4',
  clause: C1.conformity,
  effect: 'disrupts',
  judge: eachTransaction(Object.keys(MEANINGFUL) as Service[], function* (transaction, scene) {
    // A unit with an emergency gives no address until it has had its ACKE (10.2.2).
    const [demand] =
      isEmergency(transaction) && isBound(scene, transaction) ? sentFor(transaction, { name: 'AHYC' }) : [];
    const isDeaf =
      transaction.transmissions.length >= CONVINCING_SILENCES &&
      allowedAt(transaction, Infinity).stage === BEFORE_ACKE;
    if (demand && isDeaf)
      yield broken(scene, transaction, demand, {
        expected: 'ACKE QUAL=0',
        remark: BEFORE_ACKE,
        way: BEFORE_ACKE,
        clause: rowOf('emergencyCalls'),
      });
    for (const heard of sentFor(transaction, { name: ACKNOWLEDGEMENTS })) {
      const { message } = heard;
      // A TSC without the option need not know how its requests are refused.
      if (!isBound(scene, transaction) && ['ACKX', 'ACKV'].includes(message.name)) continue;
      if (transaction.misaddressed.has(heard) || transaction.request!.doubtful) continue;
      const { patterns, stage } = allowedAt(transaction, heard.startS);
      if (matchesAny(message, patterns)) yield true;
      else {
        const way = stage ?? `${message.name} QUAL=${message.fields.QUAL}`;
        yield broken(scene, transaction, heard, {
          expected: patterns.map(formatPattern).join(', or '),
          remark: stage,
          way,
          ...(stage === BEFORE_ACKE && { clause: rowOf('emergencyCalls') }),
          provokedBy: circumstancesOf(transaction),
        });
      }
    }
  }),
};

export const conflictIsReal: Rule = {
  name: 'a unit that did not answer is not reported as engaged or unwilling',
  source: 'MPT 1327 9.1.1.4, 13.2.1.4 and 14.1.5',
  clause: C1.conformity,
  effect: 'misleads',
  judge: eachTransaction(['call', 'status', 'data'], (transaction, scene) => {
    const { outcome, offers, called, startS } = transaction;
    if (!outcome || !called || !scene.live || !scene.isTestUnit(called) || offers.length === 0)
      return undefined;
    if (offers.some(({ demand }) => replyTo(scene, demand)) || outcome.message.name !== 'ACKV')
      return undefined;
    if (outcome.message.fields.QUAL === 0) return true;
    const isQuiet = accountOf(scene).transactions.every(
      (other) =>
        other === transaction ||
        other.startS > outcome.startS ||
        Math.max(other.end?.by.endS ?? Infinity, other.call ? endOf(other.call) : 0) < startS - SETTLED_S,
    );
    return isQuiet
      ? broken(scene, transaction, outcome, {
          expected: 'QUAL=0',
          remark: 'with no other call',
          provokedBy: { called: 'off' },
        })
      : undefined;
  }),
};
