import { DIVERTI, formatIdent, GATEWAYS } from '../../../codec/mpt1327';
import { wrong, type Rule } from '../../monitor/rule';
import { heardThroughout, isAccepted, transactions } from '../../monitor/transactions';
import { transactionRules } from '../../monitor/transaction-rules';
import { addressGiven, judgeDivertedCalls } from './diverted-calls';

const clauses = ['MPT1347:C2.call-diversion'];

const fullInformation: Rule = {
  name: 'a complex diversion is accepted only once the TSC has every address',
  source: 'MPT 1327 12.1.5',
  clauses,
  *judge(scene) {
    for (const transaction of transactions(scene, 'RQT')) {
      const { request, caller, outcome } = transaction;
      const { IDENT1, FLAG2 } = request.message.fields;
      const isExtended = Object.values(GATEWAYS).some(({ ident }) => ident === IDENT1);
      const needed = [...(isExtended ? [IDENT1] : []), ...(FLAG2 ? [DIVERTI] : [])];
      if (needed.length === 0) continue;
      const lacking = needed.find((ident) => !addressGiven(scene, transaction, ident));
      if (!outcome || !isAccepted(transaction) || lacking === undefined) yield true;
      else if (heardThroughout(scene, transaction, caller, outcome.startS)) {
        yield wrong(
          outcome,
          `SAMIS in answer to AHYC with ${formatIdent(lacking)} first`,
          'without that address',
        );
      }
    }
  },
};

const divertedCalls: Rule = {
  name: 'a call gets ACKT with the destination for as long as a diversion stands, and no longer',
  source: 'MPT 1347 8.3 and 11.12.1',
  clauses,
  judge: judgeDivertedCalls,
};

export const DIVERSION_RULES = [
  ...transactionRules('RQT', clauses, { answer: 'MPT 1327 12.1.1 and 12.1.2', timeOut: 'MPT 1327 12.1.7' }),
  fullInformation,
  divertedCalls,
];
