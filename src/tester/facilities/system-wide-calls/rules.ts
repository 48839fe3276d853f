import { ALLI, sameAddress } from '../../../codec/mpt1327';
import { callerIn } from '../../addressing';
import { KINDS } from '../../monitor/call-kinds';
import { type Rule, wrong } from '../../monitor/rule';

export const barredAllCall: Rule = {
  name: 'a unit that is declared to be barred from system-wide calls is given none',
  source: 'MPT 1347 8.2.1 i',
  clauses: [KINDS.systemWide.clause],
  needs: 'trunking.options.systemWideCalls.barredUnit in a profile',
  *judge(scene) {
    const barred = scene.trunking.options.systemWideCalls?.barredUnit;
    if (!barred) return;
    for (const { message, endS } of scene.received({ name: 'RQS', fields: { IDENT1: ALLI, EXT: 0 } })) {
      if (!sameAddress(callerIn(message.fields), barred)) continue;
      const fields = { PFIX: barred.prefix, IDENT1: ALLI, IDENT2: barred.ident };
      const [outcome] = scene.sent(
        { name: ['GTC', 'ACKX', 'ACKV'], fields },
        endS,
        endS + scene.trunking.timers.twS,
      );
      if (outcome) yield outcome.message.name !== 'GTC' || wrong(outcome, 'no GTC');
    }
  },
};
