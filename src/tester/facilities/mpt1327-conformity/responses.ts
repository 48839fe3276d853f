import { formatMessage, isAcknowledgement, isRequest } from '../../../codec/mpt1327';
import { between } from '../../heard/spans';
import {
  accessRequests,
  blindSpots,
  deafness,
  isBound,
  judgeAnswers,
  type Silences,
} from '../../monitor/answers';
import { C1 } from '../../monitor/clauses';
import { endOf } from '../../monitor/judge/duties';
import { circumstancesOf, eachTransaction } from '../../monitor/judge/each';
import { madeByIdent } from '../../monitor/judge/lookup';
import type { Transaction } from '../../monitor/judge/transaction';
import type { Rule } from '../../monitor/rule';
import { rowOf } from '../../plans/facilities';
import type { Plan } from '../../plans/plan';

/** Plain calls that bring the same kind of request, as near as may be. */
function provoking(transaction: Transaction): Partial<Plan> {
  const { call, signalling } = transaction;
  return signalling.length > 0
    ? { ...circumstancesOf(transaction), manners: 'repeats' }
    : call
      ? { manners: 'loses' }
      : {};
}

export const requestAnswered: Rule = {
  name: 'each request gets a valid response within WAIT+1 slots',
  source: 'MPT 1327 7.2.4 and 7.3.8',
  clause: C1.conformity,
  effect: 'disrupts',
  *judge(scene, only) {
    const silences: Silences = new Map();
    if (!only) yield* blindSpots(scene);
    yield* eachTransaction('any', function* (transaction) {
      if (transaction.service === 'include' || !isBound(scene, transaction)) return;
      // A unit that has answered a demand has had its response.
      const untilS = transaction.demands.find(({ reply }) => reply)?.demand.startS ?? Infinity;
      const isAgain = madeByIdent(scene, transaction.caller.ident).some(
        (other) =>
          other.request?.value === transaction.request?.value &&
          other.startS < transaction.startS &&
          other.call &&
          endOf(other.call) > transaction.startS,
      );
      for (const occasion of judgeAnswers(
        scene,
        transaction.transmissions.filter(({ startS }) => startS < untilS),
        silences,
      )) {
        yield (
          occasion === true || {
            ...occasion,
            provokedBy: isAgain
              ? { manners: 'loses' }
              : occasion.way === 'late'
                ? {}
                : provoking(transaction),
          }
        );
      }
    })(scene, only);
  },
};

export const staysInService: Rule = {
  name: 'the TSC goes on answering, whatever it has been sent',
  source: 'MPT 1327 7.2.4 and MPT 1347 11.5',
  clause: C1.conformity,
  effect: 'disrupts',
  outlasts: true,
  *judge(scene) {
    const deaf = scene.once(deafness);
    if (!deaf) return void (scene.once(accessRequests).length > 0 && (yield true));
    const before = scene.returned.findLast(
      ({ startS, onTraffic, message }) =>
        !onTraffic &&
        startS <= deaf.first.startS &&
        !isRequest(message) &&
        !isAcknowledgement(message) &&
        message.name !== 'SAMIS' &&
        message.name !== 'HEAD',
    );
    const isAfterClash = between(scene.returned, 0, deaf.first.endS).some(({ clashed }) => clashed);
    yield {
      sent: before
        ? formatMessage(before.message)
        : isAfterClash
          ? 'two requests in one slot'
          : formatMessage(deaf.first.message),
      expected: 'a response to each request',
      seen: `no response to any of the ${deaf.count} requests from then on`,
      fromS: deaf.first.startS,
      atS: deaf.first.startS,
      ...(isAfterClash && !before
        ? { way: 'after a collision', clause: C1.efficiency }
        : scene.isInFallBack(deaf.first) && { way: 'in fall-back', clause: rowOf('fallBack') }),
    };
  },
};
