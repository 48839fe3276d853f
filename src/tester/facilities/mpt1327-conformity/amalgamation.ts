import { formatMessage } from '../../../codec/mpt1327';
import type { Heard } from '../../heard/transcript';
import { C1 } from '../../monitor/clauses';
import { dutiesOf, endOf, startOf } from '../../monitor/judge/duties';
import { broken, eachCall } from '../../monitor/judge/each';
import { madeFor } from '../../monitor/judge/lookup';
import { dataBit, isPlainSpeech, type Transaction } from '../../monitor/judge/transaction';
import type { Rule } from '../../monitor/rule';
import { SLOT_S } from '../../timing';
import { isAmalgamated } from '../individual-calls/allocation';

/** Both requests were with the TSC before it gave either a channel. */
const wasHeldBeside = (transaction: Transaction, gtc: Heard): boolean =>
  transaction.signalling.some(({ startS }) => startS < gtc.startS) ||
  transaction.transmissions.some(({ endS, doubtful }) => !doubtful && endS < gtc.startS - 2 * SLOT_S);

export const amalgamation: Rule = {
  name: 'two units that ask for each other get one speech call, not two',
  source: 'MPT 1327 9.1.1.9',
  clause: C1.conformity,
  effect: 'disrupts',
  judge: eachCall((call, scene) => {
    const { transaction, legs } = call;
    const { twin } = transaction;
    if (!twin || !isPlainSpeech(transaction) || !isPlainSpeech(twin) || !transaction.request || !twin.request)
      return undefined;
    const other = twin.call;
    const [{ gtc }] = legs;
    if (!other || other === call) return true;
    if (startOf(other) > gtc.endS) return undefined;
    const isAtOnce = endOf(other) > gtc.startS && dutiesOf(scene, other).every(({ atS }) => atS > gtc.startS);
    const isAskedAgain = transaction.transmissions.some(
      ({ startS }) => startS > other.legs[0].gtc.startS - 2 * SLOT_S,
    );
    if (!isAtOnce && (isAskedAgain || !wasHeldBeside(transaction, other.legs[0].gtc))) return undefined;
    const remark = `as well as ${formatMessage(other.legs[0].gtc.message)}`;
    return broken(scene, transaction, gtc, {
      expected: 'one call',
      remark,
      provokedBy: { beside: 'crossed', holdUp: isAtOnce ? 'none' : 'channel' },
    });
  }),
};

export const noAmalgamation: Rule = {
  name: 'calls to one group, and data calls, are not amalgamated',
  source: 'MPT 1327 9.1.1.9',
  clause: C1.conformity,
  effect: 'disrupts',
  judge: eachCall(({ transaction, legs: [leg] }, scene) => {
    const { called, twin, startS } = transaction;
    const isForGroup = called && !scene.isTestUnit(called);
    if (!called || !(isForGroup || dataBit(transaction) === 1)) return undefined;
    if (isAmalgamated(leg) && dutiesOf(scene, leg.displaced!.call).length === 0) {
      return broken(scene, transaction, leg.gtc, {
        expected: 'a channel of its own',
        remark: `the channel of ${formatMessage(leg.displaced!.gtc.message)}`,
      });
    }
    const hasRival = madeFor(scene, called).some(
      (other) =>
        other !== transaction && other.startS < leg.gtc.startS && (other.end?.by.startS ?? Infinity) > startS,
    );
    return twin || hasRival ? true : undefined;
  }),
};
