import { isUserIdent } from '../../../codec/mpt1327';
import { accessRequests, judgeAnswers, type Silences } from '../../monitor/answers';
import { C1 } from '../../monitor/clauses';
import { broken, eachTransaction, facilitiesOf } from '../../monitor/judge/each';
import { ownersOf } from '../../monitor/judge/lookup';
import type { Rule } from '../../monitor/rule';
import { SETTLED_S } from '../../timing';
import { requestAnswered } from '../mpt1327-conformity/responses';

export const cancellationAnswered: Rule = {
  name: 'RQX is answered by ACK with QUAL 1, or by AHYX, with its prefix and idents',
  source: 'MPT 1327 9.1.1.8',
  clause: C1.cancellation,
  effect: 'disrupts',
  *judge(scene, only) {
    const silences: Silences = new Map();
    for (const rqx of scene.once(accessRequests).filter(({ message }) => message.name === 'RQX')) {
      const named = ownersOf(scene, rqx).at(0);
      if (only && !(named && only(named, scene))) continue;
      // An option that is not claimed changes nothing: RQX must be answered even with no call held.
      const facilities = named
        ? facilitiesOf(scene, named).filter((facility) => !scene.declared || scene.claims(facility))
        : [];
      for (const occasion of judgeAnswers(scene, [rqx], silences)) {
        if (occasion === true) yield true;
        else if (occasion.way === 'late') yield { ...occasion, ruleName: requestAnswered.name };
        else
          yield {
            ...occasion,
            facilities,
            provokedBy: { called: 'off', ending: 'cancelled', beside: 'cancellation' },
          };
      }
    }
  },
};

export const cancelledCall: Rule = {
  name: 'no GTC follows for a call whose cancellation has been confirmed',
  source: 'MPT 1327 9.1.1.8 and 11.1.6',
  clause: C1.cancellation,
  effect: 'misleads',
  forbids: true,
  judge: eachTransaction(['call', 'include'], (transaction, scene) => {
    const { end, twin, signalling } = transaction;
    if (end?.how !== 'cancellation' || twin) return undefined;
    // A check that was already on its way may still go out.
    const later = signalling.filter(
      ({ message, startS }) => startS > end.by.startS + (message.name === 'GTC' ? 0 : 2 * SETTLED_S),
    );
    const goesOn =
      later.find(({ message }) => message.name === 'GTC') ??
      later.find(({ message }) => message.name === 'AHY' && isUserIdent(message.fields.IDENT2));
    if (!goesOn) return true;
    const remark = `after ${end.by.message.name} had confirmed the cancellation`;
    return broken(scene, transaction, goesOn, {
      expected: 'no GTC',
      remark,
      provokedBy: { holdUp: 'party', ending: 'cancelled' },
    });
  }),
};
