import { fieldOf, isUserIdent } from '../../../codec/mpt1327';
import type { Heard } from '../../heard/transcript';
import { C1 } from '../../monitor/clauses';
import { isToCaller } from '../../monitor/judge/attribution';
import { broken, circumstancesOf, eachTransaction, facilitiesOf } from '../../monitor/judge/each';
import { lastHeardS, timerOf } from '../../monitor/judge/transaction';
import type { Rule } from '../../monitor/rule';
import { rowOf } from '../../plans/facilities';

/** The unit's timer less its tolerance of 10 %, with 0.2 % for our own clock. */
const TIMER_SHARE = 0.9 * 1.002;

export const waitingTime: Rule = {
  name: "nothing but AHYX is sent for a request once the caller's timer, less 10 %, has run out",
  source: 'MPT 1327 8.2.1.3, 9.1.1.10, 10.1.7, 11.1.7, 12.1.7, 13.1.1.4, 13.2.1.7 and 14.1.9',
  clause: C1.conformity,
  effect: 'misleads',
  judge: eachTransaction('any', (transaction, scene) => {
    const { request, signalling, twin, service, called } = transaction;
    if (!request || twin || (!scene.declared && service !== 'call' && service !== 'include'))
      return undefined;
    const limitS = TIMER_SHARE * timerOf(transaction, scene.trunking);
    // GTC may be repeated for units that come late, and HEAD for a group. An included party's GTC follows the ACK.
    const isAfterwards = ({ message, startS }: Heard): boolean =>
      startS > (transaction.outcome?.startS ?? Infinity) &&
      (message.name === 'GTC' || (message.name === 'HEAD' && !scene.isTestUnit(called!)));
    const counted = signalling.filter(
      (heard) =>
        heard.message.name !== 'AHYX' && !isAfterwards(heard) && !transaction.misaddressed.has(heard),
    );
    const waitedS = ({ startS }: Heard): number => startS - lastHeardS(transaction, startS);
    const late = counted.find(
      (heard) =>
        waitedS(heard) > limitS && (isToCaller(heard) || isUserIdent(fieldOf(heard.message, 'IDENT2') ?? 0)),
    );
    if (!late) return counted.length > 0 || undefined;
    return broken(scene, transaction, late, {
      expected: `nothing after ${limitS.toFixed(1)} s`,
      remark: `${waitedS(late).toFixed(1)} s after the caller's last message`,
      ...(service === 'call'
        ? { provokedBy: { ...circumstancesOf(transaction), ending: 'gone' } }
        : {
            clause: rowOf(
              facilitiesOf(scene, transaction).find((facility) => facility !== 'fallBack') ?? 'standardData',
            ),
            facilities: [],
          }),
    });
  }),
};
