import { isBarred } from '../../../bench/profile/options/call-restriction';
import { calledIn, callerIn, identsOf, reversed } from '../../addressing';
import { wrong, type Rule } from '../../monitor/rule';

/** An emergency call may pass, and so may one that the other unit asked for (MPT 1327 9.1.1.9). */
export const barredCalls: Rule = {
  name: 'no channel is allocated for a call to an address that is barred to the caller',
  source: 'MPT 1347 8.2.1 i, as declared',
  clauses: ['MPT1347:C2.call-restriction'],
  *judge(scene) {
    const barred = scene.trunking.options.callRestriction?.barred ?? [];
    for (const { message, endS, startS } of scene.received({ name: 'RQS', fields: { EXT: 0 } })) {
      const idents = identsOf(message.fields);
      if (!isBarred(barred, callerIn(idents), calledIn(idents))) continue;
      const { twS } = scene.trunking.timers;
      const [outcome] = scene.sent({ name: ['GTC', 'ACKX', 'ACKV'], fields: idents }, endS, endS + twS);
      if (!outcome) continue;
      const excuses = [
        ...scene.received({ name: 'RQE', fields: idents }, startS - twS, outcome.startS),
        ...scene.received({ name: 'RQS', fields: reversed(idents) }, startS - twS, outcome.startS),
      ];
      if (outcome.message.name !== 'GTC') yield true;
      else if (excuses.length === 0) yield wrong(outcome, 'ACKX or ACKV');
    }
  },
};
