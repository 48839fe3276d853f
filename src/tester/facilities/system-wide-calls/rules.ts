import { ALLI, sameAddress } from '../../../codec/mpt1327';
import { eachTransaction, optionRule } from '../../monitor/judge/each';
import { isEmergency } from '../../monitor/judge/transaction';
import { wrong } from '../../monitor/rule';

export const barredAllCall = optionRule('systemWideCalls', {
  name: 'a unit that is declared to be barred from system-wide calls is given none',
  source: 'MPT 1347 8.2.1 i',
  effect: 'misleads',
  needs: 'trunking.options.systemWideCalls.barredUnit in a profile',
  judge: eachTransaction(['call'], (transaction, scene) => {
    const { caller, idents, outcome } = transaction;
    const barred = scene.trunking.options.systemWideCalls?.barredUnit;
    if (
      !barred ||
      !outcome ||
      idents.IDENT1 !== ALLI ||
      isEmergency(transaction) ||
      !sameAddress(caller, barred)
    )
      return undefined;
    return outcome.message.name !== 'GTC' || wrong(outcome, 'no GTC');
  }),
});
