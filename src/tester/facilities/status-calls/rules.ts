import { formatAddress, IPFIXI, matches, type Address } from '../../../codec/mpt1327';
import type { HeardAs } from '../../heard/transcript';
import { wrong, type Rule } from '../../monitor/rule';
import type { Scene } from '../../monitor/scene';
import { heardThroughout, transactions, type Transaction } from '../../monitor/transactions';
import { transactionRules } from '../../monitor/transaction-rules';
import { calledAddress, judgeSuccess } from '../../monitor/delivery';

const clauses = ['MPT1347:C2.status-calls'];

/** It withdraws a request to be called back (MPT 1327 13.2.1.6). */
const CANCELLING_STATUS = 31;

function ahoysFor(
  scene: Scene,
  { request, caller, untilS }: Transaction,
  called: Address,
): HeardAs<'AHYQ'>[] {
  const IDENT2 = called.prefix === caller.prefix ? caller.ident : IPFIXI;
  return scene.sent(
    { name: 'AHYQ', fields: { PFIX: called.prefix, IDENT1: called.ident, IDENT2 } },
    request.endS,
    untilS,
  );
}

const relayed: Rule = {
  name: "AHYQ carries the caller's status, and the caller's address",
  source: 'MPT 1327 5.5.3.2.7 and 13.2.1.5',
  clauses,
  *judge(scene) {
    for (const transaction of transactions(scene, 'RQQ')) {
      const { request, caller, transmissions } = transaction;
      const called = calledAddress(scene, transaction);
      const { STATUS } = request.message.fields;
      const mayCancel = STATUS === 0 && transmissions.some(({ message }) => message.name === 'RQX');
      const source = { name: 'AHYQ_DATA', fields: { PFIX: caller.prefix, IDENT2: caller.ident } } as const;
      for (const ahyq of called ? ahoysFor(scene, transaction, called) : []) {
        const sent = ahyq.message.fields.STATUS;
        const isFromCaller = ahyq.data.every((word) => !word || matches(word, source));
        // On a recording, another caller beyond the prefix may be sending its own status.
        if (!isFromCaller && !scene.live) continue;
        if (isFromCaller && (sent === STATUS || (mayCancel && sent === CANCELLING_STATUS))) yield true;
        else if (heardThroughout(scene, transaction, caller, ahyq.startS))
          yield wrong(ahyq, `STATUS=${STATUS} from ${formatAddress(caller)}`);
      }
    }
  },
};

const success: Rule = {
  name: 'a status is acknowledged as delivered only once the called unit has accepted it',
  source: 'MPT 1327 13.2.1.4',
  clauses,
  *judge(scene) {
    for (const transaction of transactions(scene, 'RQQ')) {
      yield* judgeSuccess(scene, transaction, (called) => ahoysFor(scene, transaction, called));
    }
  },
};

export const STATUS_RULES = [
  ...transactionRules('RQQ', clauses, {
    answer: 'MPT 1327 13.1.1.1, 13.2.1.1 and 13.2.1.2',
    timeOut: 'MPT 1327 13.1.1.4 and 13.2.1.7',
  }),
  relayed,
  success,
];
