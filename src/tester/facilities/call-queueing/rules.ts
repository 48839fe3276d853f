import { type Address, sameAddress } from '../../../codec/mpt1327';
import type { Heard } from '../../heard/transcript';
import { chanOf } from '../../monitor/judge/allocator';
import { dutiesOf, endOf, isAmongOurUnits, partiesOf } from '../../monitor/judge/duties';
import { broken, eachTransaction, facilitiesOf, optionRule } from '../../monitor/judge/each';
import { accountOf } from '../../monitor/judge/follow';
import { sentFor, type Transaction } from '../../monitor/judge/transaction';
import { experienced } from '../../monitor/rule';
import type { Scene } from '../../monitor/scene';
import { rowOf } from '../../plans/facilities';
import { timerRange } from '../../timing';

/** A TSC may keep a channel or a unit in hand for this long after a call. */
const GUARD_S = 3;

export const isQueued = (transaction: Transaction): boolean =>
  sentFor(transaction, { name: 'ACKQ' }).length > 0;

/** The QUAL that an ACKQ must have, if just one of the two reasons holds and the site carries only our calls. */
function reasonFor(scene: Scene, transaction: Transaction, { startS }: Heard): number | undefined {
  const { traffic, dedicated } = scene.trunking.channels;
  const { transactions, calls } = accountOf(scene);
  const recent = calls.filter((call) => call.legs[0].gtc.startS < startS && endOf(call) > startS - GUARD_S);
  const isSteady = recent.every(
    (call) =>
      endOf(call) > startS &&
      call.legs.length === 1 &&
      call.includes.length === 0 &&
      isAmongOurUnits(scene, call) &&
      partiesOf(call).every((party) => scene.isTestUnit(party)) &&
      dutiesOf(scene, call).every(({ atS }) => atS > startS),
  );
  const hasRival = transactions.some(
    (other) => other !== transaction && other.startS < startS && (other.end?.by.startS ?? Infinity) > startS,
  );
  if (!dedicated || !isSteady || hasRival || facilitiesOf(scene, transaction).includes('twoBaseCalls'))
    return undefined;
  const isInCall = (party: Address): boolean =>
    recent.some((call) => partiesOf(call).some((one) => sameAddress(one, party)));
  const isFull = traffic.every((chan) => recent.some(({ legs }) => chanOf(legs[0]) === chan));
  return isInCall(transaction.caller) || isInCall(transaction.called!) === isFull
    ? undefined
    : Number(!isFull);
}

const reason = optionRule('callQueueing', {
  name: 'ACKQ has QUAL 0 if every traffic channel is in use, and QUAL 1 if the called unit is engaged',
  source: 'MPT 1327 9.1.1.4',
  effect: 'misleads',
  needs: 'a dedicated control channel, and no calls but those of the listed units',
  judge: eachTransaction(['call'], function* (transaction, scene) {
    if (!transaction.called) return;
    for (const heard of sentFor(transaction, { name: 'ACKQ' })) {
      const QUAL = reasonFor(scene, transaction, heard);
      if (QUAL === heard.message.fields.QUAL) yield true;
      else if (QUAL !== undefined)
        yield broken(scene, transaction, heard, {
          expected: `QUAL=${QUAL}`,
          remark: QUAL ? 'with a channel free' : 'with the called party free',
        });
    }
  }),
});

/** Time spent ringing the called user is not time in the queue. */
const timeLimit = optionRule('callQueueing', {
  name: 'no call is queued for longer than the declared time',
  source: 'MPT 1327 9.1.1.10',
  effect: 'misleads',
  needs: 'queueTimeS in a profile',
  judge: eachTransaction(['call'], (transaction, scene) => {
    const queueTimeS = scene.trunking.options.callQueueing?.queueTimeS;
    const { outcome, offers, transmissions, demands, twin } = transaction;
    const queuings = sentFor(transaction, { name: 'ACKQ' });
    if (
      queueTimeS === undefined ||
      !outcome ||
      twin ||
      queuings.length === 0 ||
      offers.some(({ reply }) => reply?.message.name === 'ACKI')
    )
      return undefined;
    const { leastS, mostS } = timerRange(queueTimeS);
    const given = demands.filter(({ demand }) => demand.message.name === 'AHYC').map(({ demand }) => demand);
    const waitedS =
      Math.min(outcome.startS, offers.at(0)?.demand.startS ?? Infinity) -
      Math.max(...[...transmissions, ...given].map(({ endS }) => endS));
    if (waitedS <= mostS) return waitedS >= leastS || undefined;
    if (outcome.message.name !== 'GTC') return undefined;
    return broken(scene, transaction, outcome, {
      expected: `no GTC after ${queueTimeS} s`,
      remark: `${waitedS.toFixed(1)} s after the request`,
    });
  }),
});

/** The tester knows when nothing holds a call up any more. */
export const queueMoves = experienced({
  name: 'a queued call is set up, or its caller is told otherwise, once nothing holds it up',
  source: 'MPT 1327 9.1.1.4 and 9.1.1.9',
  clause: rowOf('callQueueing'),
  effect: 'symptom',
});

export const CALL_QUEUEING_RULES = [reason, timeLimit, queueMoves];
