import { formatAddress, sameAddress } from '../../../codec/mpt1327';
import { calledIn } from '../../addressing';
import { eachTransaction } from '../../monitor/judge/each';
import { ownersOf } from '../../monitor/judge/lookup';
import { sentFor } from '../../monitor/judge/transaction';
import { type Rule, wrong } from '../../monitor/rule';
import { rowOf } from '../../plans/facilities';

export const callingAddress: Rule = {
  name: "an address that is appended to the AHY of an interprefix call is the caller's",
  source: 'MPT 1327 9.1.1.5 and 11.1.5',
  clause: rowOf('interprefixCalls'),
  effect: 'misleads',
  judge: eachTransaction(['call', 'include'], function* (transaction, scene) {
    for (const ahoy of sentFor(transaction, { name: 'AHY', fields: { AD: 1, POINT: 0 } })) {
      const [appended] = ahoy.data;
      if (appended?.name !== 'AHY_DATA' || !('PFIX2' in appended.fields) || !transaction.isWhole) continue;
      const given = { prefix: appended.fields.PFIX2 ?? 0, ident: appended.fields.IDENT2 ?? 0 };
      // The AHY is put down to every caller who is waiting for that unit.
      const callers = ownersOf(scene, ahoy);
      if (callers.some(({ caller }) => sameAddress(caller, given))) yield true;
      else if (scene.isTestUnit(calledIn(ahoy.message.fields))) {
        const clause = rowOf(transaction.service === 'include' ? 'includeCalls' : 'interprefixCalls');
        yield {
          ...wrong(ahoy, formatAddress(transaction.caller), `with ${formatAddress(given)} appended`),
          clause,
        };
      }
    }
  }),
};
