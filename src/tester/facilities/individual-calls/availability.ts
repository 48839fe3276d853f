import { type FieldName, fieldOf, formatAddress, isUserIdent, SDMI } from '../../../codec/mpt1327';
import { isLineCaller } from '../../declared-parties';
import type { Broken } from '../../heard/occasion';
import type { Heard } from '../../heard/transcript';
import { C1 } from '../../monitor/clauses';
import { UNIT_REFUSALS } from '../../monitor/delivery';
import { broken, circumstancesOf, eachTransaction } from '../../monitor/judge/each';
import { replyTo } from '../../monitor/judge/follow';
import {
  dataBit,
  hasJoined,
  isEmergency,
  sentFor,
  type Service,
  type Transaction,
} from '../../monitor/judge/transaction';
import type { Rule } from '../../monitor/rule';
import type { Scene } from '../../monitor/scene';
import { FACILITIES, rowOf } from '../../plans/facilities';
import { matchesAny } from '../../responses';
import { SLOT_S } from '../../timing';

const isRefusal = ({ message }: Heard): boolean => matchesAny(message, UNIT_REFUSALS);

/** The call's first GTC, if its called unit had to be checked before it. */
function gtcToCheck(transaction: Transaction, scene: Scene): Heard | undefined {
  const { called, twin } = transaction;
  const [gtc] = sentFor(transaction, { name: 'GTC' });
  // A unit that has asked for the same call is in radio contact (9.1.1.9). An emergency (10.1.6) and fall-back are exempt.
  const isExempt =
    twin || hasJoined(transaction) || isEmergency(transaction) || (gtc && scene.isInFallBack(gtc));
  return called && isUserIdent(called.ident) && !isExempt ? gtc : undefined;
}

export const availabilityCheck: Rule = {
  name: 'AHY with POINT 0 goes to the called unit before the GTC of an individual call',
  source: 'MPT 1327 9.1.1.5',
  clause: C1.individualCalls,
  effect: 'misleads',
  judge: eachTransaction(['call'], (transaction, scene) => {
    const gtc = gtcToCheck(transaction, scene);
    const { called, offers, isWhole } = transaction;
    if (!gtc || !called) return undefined;
    if (offers.some(({ demand }) => demand.startS < gtc.startS)) return true;
    const wouldHaveHeard =
      isWhole ||
      (isLineCaller(scene.trunking, transaction.caller) &&
        scene.heardAllOn(gtc.channel, 0, gtc.startS) &&
        gtc.startS > scene.trunking.timers.taS);
    if (!wouldHaveHeard || !scene.isTestUnit(called)) return undefined;
    const expected = `AHY POINT=0 to ${formatAddress(called)} first`;
    return broken(scene, transaction, gtc, { expected, remark: 'with no such check', provokedBy: {} });
  }),
};

export const calledUnitAccepts: Rule = {
  name: 'no channel is allocated unless the called unit has answered and has not refused',
  source: 'MPT 1327 9.1.1.5',
  clause: C1.individualCalls,
  effect: 'misleads',
  judge: eachTransaction(['call'], (transaction, scene) => {
    const { offers, called, twin, end } = transaction;
    const gtc = gtcToCheck(transaction, scene);
    const checks = offers.filter(({ demand }) => demand.startS < (gtc?.startS ?? Infinity));
    const replies = checks.flatMap(({ reply }) => reply ?? []);
    // A reply that comes just before the GTC may be too late to stop it.
    const last =
      replies.findLast(({ endS, doubtful }) => !doubtful && endS < (gtc?.startS ?? Infinity) - 2 * SLOT_S) ??
      replies.at(-1);
    const isAccepted = last !== undefined && !(isRefusal(last) && isRefusal(replies.at(-1)!));
    if (checks.length === 0 || !called) return undefined;
    if (!gtc) return !isAccepted && end && !transaction.call && scene.isTestUnit(called) ? true : undefined;
    if (isAccepted) return true;
    if (twin || !scene.isTestUnit(called) || !checks[0].demand.channel.hasReturn) return undefined;
    const isImpostor = !last && checks.some(({ demand }) => replyTo(scene, demand));
    return broken(scene, transaction, gtc, {
      expected: 'no GTC',
      remark: last ? `after the unit answered ${last.message.name}` : 'though the unit never answered',
      way: last ? 'after a refusal' : 'with no answer',
      provokedBy: { ...circumstancesOf(transaction), ...(isImpostor && { called: 'impostor' }) },
    });
  }),
};

export const ahoyFields: Rule = {
  name: 'AHY has the prefix, idents, D and E of its call or transaction',
  source: 'MPT 1327 5.5.3.2.1, 9.1.1.5 and 9.1.1.7',
  clause: C1.individualCalls,
  effect: 'disrupts',
  judge: eachTransaction('any', function* (transaction, scene) {
    const { misaddressed, twin, isWhole, service, end } = transaction;
    for (const ahoy of sentFor(transaction, { name: ['AHY', 'AHYC', 'AHYQ', 'HEAD'] })) {
      const field = misaddressed.get(ahoy);
      const way = `${ahoy.message.name} with the wrong ${field}`;
      if (field)
        yield broken(scene, transaction, ahoy, {
          expected: `the ${field} of the request`,
          way,
          provokedBy: {},
        });
      if (
        field ||
        ahoy.message.name !== 'AHY' ||
        !isWhole ||
        twin ||
        ahoy.startS > (end?.by.startS ?? Infinity)
      )
        continue;
      // The form of the check for short data, and of any AHY on a traffic channel, has rules of its own.
      if (ahoy.message.fields.IDENT2 === SDMI || ahoy.onTraffic) continue;
      const isToCaller = ahoy.message.fields.POINT === 1;
      const wanted = {
        D: dataBit(transaction),
        E: service === 'include' ? undefined : Number(isEmergency(transaction)),
        ...(isToCaller && { CHECK: 0, AD: 0 }),
      };
      const [name, value] =
        Object.entries(wanted).find(
          ([key, bit]) => bit !== undefined && fieldOf(ahoy.message, key as FieldName) !== bit,
        ) ?? [];
      if (!name) yield true;
      else
        yield broken(scene, transaction, ahoy, {
          expected: `${name}=${value}`,
          way: `${name}=${1 - value!}`,
          ...bitOwner(name, value, service),
        });
    }
  }),
};

/** A bit that should have been set belongs to the option that sets it. */
export function bitOwner(field: string, wanted: number | undefined, service: Service): Partial<Broken> {
  const isCall = service === 'call' || service === 'include';
  const option =
    wanted === 1 && isCall ? ({ D: 'nonStandardData', E: 'emergencyCalls' } as const)[field] : undefined;
  return option ? { provokedBy: FACILITIES[option], clause: rowOf(option) } : { provokedBy: {} };
}
