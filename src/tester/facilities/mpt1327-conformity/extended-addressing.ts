import { DIVERTI, fieldOf, formatPattern, IPFIXI, PABXI, PSTNGI, SDMI } from '../../../codec/mpt1327';
import { C1 } from '../../monitor/clauses';
import { broken, eachTransaction } from '../../monitor/judge/each';
import { addressGiven, gatewayOf, hasJoined, sentFor } from '../../monitor/judge/transaction';
import type { Rule } from '../../monitor/rule';

export const addressDemand: Rule = {
  name: 'AHYC for a called address has the DESC of its gateway, and SLOTS to suit the request',
  source: 'MPT 1327 9.1.1.3, 11.1.3, 12.1.3, 12.1.4, 13.2.1.3 and 14.1.3',
  clause: C1.conformity,
  effect: 'disrupts',
  judge: eachTransaction('any', function* (transaction, scene) {
    const gateway = gatewayOf(transaction);
    for (const ahyc of sentFor(transaction, { name: 'AHYC' })) {
      const { IDENT1 } = ahyc.message.fields;
      if (IDENT1 === SDMI || transaction.misaddressed.has(ahyc)) continue;
      const { message } = transaction.request!;
      const SLOTS = IDENT1 === PSTNGI && fieldOf(message, 'FLAG1') === 1 ? 2 : 1;
      const DESC = IDENT1 === DIVERTI ? 0 : gateway?.DESC;
      const isDue = IDENT1 === DIVERTI ? fieldOf(message, 'FLAG2') === 1 : gateway !== undefined;
      const way = !isDue
        ? 'for an address that was not offered'
        : ahyc.message.fields.DESC !== DESC
          ? 'the wrong DESC'
          : ahyc.message.fields.SLOTS !== SLOTS && 'the wrong SLOTS';
      const expected = isDue ? formatPattern({ name: 'AHYC', fields: { DESC, SLOTS } }) : 'no AHYC';
      const to = (
        { [IPFIXI]: 'prefix', [PABXI]: 'longPabx', [PSTNGI]: SLOTS === 2 ? 'longPstn' : 'pstn' } as const
      )[IDENT1];
      yield way
        ? broken(scene, transaction, ahyc, { expected, way, provokedBy: isDue && to ? { to } : {} })
        : true;
    }
  }),
};

export const addressFirst: Rule = {
  name: 'a call by extended addressing gets no channel until the caller has sent SAMIS',
  source: 'MPT 1327 9.1.1.2 to 9.1.1.4',
  clause: C1.conformity,
  effect: 'disrupts',
  judge: eachTransaction(['call'], (transaction, scene) => {
    const gateway = gatewayOf(transaction);
    const [gtc] = sentFor(transaction, { name: 'GTC' });
    if (!gateway || hasJoined(transaction)) return undefined;
    const isGiven = addressGiven(transaction, gateway.ident, gtc?.startS) !== undefined;
    if (!gtc || isGiven) return Boolean(gtc ?? (!isGiven && transaction.end)) || undefined;
    return broken(scene, transaction, gtc, {
      expected: 'no GTC',
      remark: 'though the caller never gave the whole address',
      provokedBy: {},
    });
  }),
};
