import { DIVERTI, KINDS_BY_SD, sameAddress, withFields } from '../../../../../src/codec/mpt1327';
import type { Transaction } from '../../model';
import { breaks, hiddenFault, type Install } from '../../variations/tools';
import { diverterOf } from '../call-diversion/behaviour';

/** A status that counts as data. */
const USER_STATUS = 1;

function asUserStatus(transaction: Transaction): Transaction {
  const { request } = transaction;
  if (request.name !== 'RQQ') return transaction;
  return Object.create(transaction, {
    request: { value: withFields(request, { STATUS: USER_STATUS }) },
  }) as Transaction;
}

const everyStatusIsData: Install = ({ hooks: { screening } }) => {
  for (const [index, screen] of screening.entries())
    screening[index] = (transaction, called) => screen(asUserStatus(transaction), called);
};

const cancelsBothKinds: Install = (tsc) => {
  const diverter = diverterOf(tsc);
  const kindsIn = diverter.kindsIn.bind(diverter);
  diverter.kindsIn = (transaction) => (transaction.field('DIV') ? KINDS_BY_SD[0] : kindsIn(transaction));
};

const recipientCancelsOne: Install = (tsc) => {
  const diverter = diverterOf(tsc);
  const cancel = diverter.cancel.bind(diverter);
  diverter.cancel = function* (transaction) {
    const before = diverter.diversions;
    yield* cancel(transaction);
    if (transaction.ident1 !== DIVERTI) return;
    const ended = before.filter((diversion) => !diverter.diversions.includes(diversion));
    diverter.diversions.push(...ended.filter(({ blocked }) => !sameAddress(blocked, ended[0].blocked)));
  };
};

const blockedUnderOwnPrefix: Install = (tsc) => {
  const diverter = diverterOf(tsc);
  const blockedIn = diverter.blockedIn.bind(diverter);
  diverter.blockedIn = function* (transaction) {
    return { ...(yield* blockedIn(transaction)), prefix: transaction.caller.prefix };
  };
};

export const DIVERSION_FAULTS = [
  hiddenFault(
    'diverts-call-back-as-data',
    'Diverts RQQ with STATUS 0 or 31 as data, though these count as speech calls (MPT 1327 5.5.3.1.4).',
    everyStatusIsData,
    breaks('C2.call-diversion'),
  ),
  hiddenFault(
    'cancels-both-diversions',
    'Ends both the speech and the data diversion when SD cancels only one (MPT 1327 5.5.3.1.4).',
    cancelsBothKinds,
    breaks('C2.call-diversion'),
  ),
  hiddenFault(
    'recipient-cancels-one-diversion',
    'Accepts a general cancellation, and ends the diversion of only the first unit that diverted to the recipient (MPT 1327 5.5.3.1.4).',
    recipientCancelsOne,
    breaks('C2.call-diversion'),
  ),
  hiddenFault(
    'blocked-address-loses-prefix',
    "Stores the blocked address of a third-party diversion under the requester's prefix (MPT 1327 9.1.1.4).",
    blockedUnderOwnPrefix,
    breaks('C2.call-diversion'),
  ),
];
