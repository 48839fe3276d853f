import { IPFIXI } from '../../../codec/mpt1327';
import { broken, eachTransaction, optionRule } from '../../monitor/judge/each';
import { sentFor } from '../../monitor/judge/transaction';
import { destinationIn } from './destinations';

/** Only a call within one prefix is judged, since the standard does not say whose prefix counts in any other. */
export const plainDiversion = optionRule('callDiversion', {
  name: 'ACKT gives the bare ident of a unit of the same prefix that takes the place of another',
  source: 'MPT 1327 5.5.2.1 and 9.1.1.4',
  effect: 'misleads',
  judge: eachTransaction(['call', 'include', 'status', 'data'], (transaction, scene) => {
    const { caller, called } = transaction;
    const [ackt] = sentFor(transaction, { name: 'ACKT' });
    const to = ackt && destinationIn(scene.trunking, ackt);
    if (!called || to?.kind !== 'interprefix' || to.isGroup) return undefined;
    if (![called, to.address].every((unit) => unit.prefix === caller.prefix && scene.isTestUnit(unit)))
      return undefined;
    return (
      ackt.message.fields.IDENT1 !== IPFIXI ||
      broken(scene, transaction, ackt, {
        expected: `IDENT1=${to.address.ident}`,
        remark: 'for neither another prefix nor a group',
        facilities: ['callDiversion'],
      })
    );
  }),
});
