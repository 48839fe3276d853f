import { DIVERTI, KINDS_BY_SD, sameAddress, withFields, matches } from '../../../../../src/codec/mpt1327';
import type { Transaction } from '../../model';
import { breaks, hiddenFault, type Install, ignoring } from '../../variations/tools';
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

const TABLE_SIZE = 8;

const registrationWipes: Install = (tsc) => {
  tsc.hooks.admission.push(({ request, caller }) => {
    if (request.name === 'RQR') diverterOf(tsc).remove(({ blocked }) => sameAddress(blocked, caller));
  });
};

const removesBeforeChecking: Install = (tsc) => {
  const diverter = diverterOf(tsc);
  const divert = diverter.divert.bind(diverter);
  diverter.divert = (transaction) => {
    const kinds = transaction.field('FLAG2') ? [] : diverter.kindsIn(transaction);
    diverter.remove(({ blocked, kind }) => kinds.includes(kind) && sameAddress(blocked, transaction.caller));
    return divert(transaction);
  };
};

const extensionAsUnit: Install = (tsc) => {
  const diverter = diverterOf(tsc);
  tsc.hooks.screening.push((transaction, called) => {
    if (transaction.request.name !== 'RQS' || !transaction.field('EXT')) return;
    const unit = { prefix: transaction.caller.prefix, ident: transaction.field('IDENT1') };
    const diversion = diverter.diversions.find(({ blocked }) => sameAddress(blocked, unit));
    if (diversion) throw diverter.ackt(diversion.to, transaction.caller, called);
  });
};

const generalCancellationIgnoresPrefix: Install = (tsc) => {
  const diverter = diverterOf(tsc);
  const cancel = diverter.cancel.bind(diverter);
  diverter.cancel = function* (transaction) {
    yield* cancel(transaction);
    if (transaction.ident1 !== DIVERTI) return;
    const kinds = diverter.kindsIn(transaction);
    diverter.remove(
      ({ to, kind }) =>
        kinds.includes(kind) && to.kind === 'interprefix' && to.address.ident === transaction.caller.ident,
    );
  };
};

const diversionTableWraps: Install = (tsc) => {
  const diverter = diverterOf(tsc);
  const store = diverter.store.bind(diverter);
  diverter.store = (added) => {
    store(added);
    diverter.diversions = diverter.diversions.slice(-TABLE_SIZE);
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
  hiddenFault(
    'registration-ends-diversion',
    "Forgets a unit's diversion when that unit registers (MPT 1327 9.1.1.4).",
    registrationWipes,
    breaks('C2.call-diversion'),
  ),
  hiddenFault(
    'refusal-ends-diversion',
    'Loses an accepted diversion when the same unit asks for another, which is refused or abandoned (MPT 1327 9.1.1.4).',
    removesBeforeChecking,
    breaks('C2.call-diversion'),
  ),
  hiddenFault(
    'diverts-extension-as-unit',
    "Answers a short-form PABX call with the diversion of the unit whose ident equals the RQS's IDENT1 (MPT 1347 8.2.1 ii).",
    extensionAsUnit,
    breaks('C2.pabx-calls'),
  ),
  hiddenFault(
    'general-cancellation-ignores-prefix',
    'Lets a general cancellation also end the diversions to the same ident under another prefix (MPT 1327 9.1.1.4, 12).',
    generalCancellationIgnoresPrefix,
    breaks('C2.call-diversion'),
  ),
  hiddenFault(
    'diversion-table-wraps',
    'Has eight records, one for each kind of call diverted, and accepts more by writing over the oldest (MPT 1327 9.1.1.4).',
    diversionTableWraps,
    breaks('C2.call-diversion'),
  ),
  hiddenFault(
    'ackt-two-codewords-fcw',
    'An ACKT whose PSTN number fills two data codewords says that two more follow the first (MPT 1327 5.5.2.1).',
    ({ taps }) => {
      taps.outgoing.push((words) =>
        words.map((word, index) =>
          index === 1 && matches(word, { name: 'ACKT_DATA_PSTN', fields: { FCW: 1 } })
            ? withFields(word, { FCW: 2 })
            : word,
        ),
      );
    },
    breaks('C2.call-diversion'),
  ),
  hiddenFault(
    'displaced-diversion-returns',
    'Cancelling a diversion brings back the one that it had displaced (MPT 1347 8.3.2).',
    (tsc) => {
      const diverter = diverterOf(tsc);
      const [store, cancel] = [diverter.store.bind(diverter), diverter.cancel.bind(diverter)];
      let displaced: typeof diverter.diversions = [];
      diverter.store = (added) => {
        const before = diverter.diversions;
        store(added);
        displaced = before.filter((old) => !diverter.diversions.includes(old));
      };
      diverter.cancel = function* (transaction) {
        yield* cancel(transaction);
        store(displaced.filter(({ blocked }) => blocked.ident === transaction.ident1));
        displaced = [];
      };
    },
    breaks('C2.call-diversion'),
  ),
  hiddenFault(
    'rqx-to-diverti-unanswered',
    'An RQX that aborts a general cancellation of diversions gets no response (MPT 1327 12.1.6).',
    ignoring((received) => matches(received, { name: 'RQX', fields: { IDENT1: DIVERTI } })),
    breaks('C2.call-diversion'),
  ),
];
