import { DIVERTI, sameAddress } from '../../../../../src/codec/mpt1327';
import { breaks, hiddenFault, type Install } from '../../variations/tools';
import { diverterOf } from '../call-diversion/behaviour';

const announcementNotDiverted: Install = ({ hooks: { screening } }) => {
  for (const [index, screen] of screening.entries()) {
    screening[index] = (transaction, called) =>
      called.kind === 'group' && transaction.field('FLAG1') ? undefined : screen(transaction, called);
  }
};

const interprefixGroupLosesGf: Install = (tsc) => {
  const diverter = diverterOf(tsc);
  const ackt = diverter.ackt.bind(diverter);
  diverter.ackt = (to, caller, called) => {
    const isAbroad = to.kind === 'interprefix' && to.address.prefix !== caller.prefix;
    return ackt(isAbroad ? { ...to, isGroup: false } : to, caller, called);
  };
};

const generalCancellationEndsOwn: Install = (tsc) => {
  const diverter = diverterOf(tsc);
  const cancel = diverter.cancel.bind(diverter);
  diverter.cancel = function* (transaction) {
    yield* cancel(transaction);
    if (transaction.ident1 !== DIVERTI) return;
    const kinds = diverter.kindsIn(transaction);
    diverter.remove(({ blocked, kind }) => kinds.includes(kind) && sameAddress(blocked, transaction.caller));
  };
};

const keepsThirdPartyDiversion: Install = (tsc) => {
  const diverter = diverterOf(tsc);
  const addressesIn = diverter.addressesIn.bind(diverter);
  const cancel = diverter.cancel.bind(diverter);
  const imposed = new WeakSet<object>();
  diverter.addressesIn = function* (transaction) {
    const addresses = yield* addressesIn(transaction);
    if (transaction.field('FLAG2')) imposed.add(addresses.to);
    return addresses;
  };
  diverter.cancel = function* (transaction) {
    const kept = diverter.diversions.filter(
      ({ blocked, to }) => imposed.has(to) && sameAddress(blocked, transaction.caller),
    );
    yield* cancel(transaction);
    diverter.store(kept);
  };
};

const chainsAcrossPrefixes: Install = (tsc) => {
  const diverter = diverterOf(tsc);
  const addressesIn = diverter.addressesIn.bind(diverter);
  const { chains } = diverter;
  diverter.addressesIn = function* (transaction) {
    const { blocked, to } = yield* addressesIn(transaction);
    diverter.chains = to.kind === 'interprefix' && to.address.prefix !== blocked.prefix ? [] : chains;
    return { blocked, to };
  };
};

export const DIVERSION_FAULTS = [
  hiddenFault(
    'announcement-not-diverted',
    'Connects an announcement to a group whose calls are diverted (MPT 1327 9.1.1.4).',
    announcementNotDiverted,
    breaks('C2.call-diversion'),
  ),
  hiddenFault(
    'interprefix-group-loses-gf',
    "Has GF = 0 after ACKT for a diversion to a group whose prefix is not the caller's (MPT 1327 5.5.2.1 c).",
    interprefixGroupLosesGf,
    breaks('C2.call-diversion'),
  ),
  hiddenFault(
    'general-cancellation-ends-own',
    "Lets a general cancellation also end the diversion of the requesting unit's own calls (MPT 1327 9.1.1.4, 12).",
    generalCancellationEndsOwn,
    breaks('C2.call-diversion'),
  ),
  hiddenFault(
    'keeps-third-party-diversion',
    "Accepts a unit's cancellation of its own diversion, and keeps the diversion if a third party set it up (MPT 1347 8.3.2).",
    keepsThirdPartyDiversion,
    breaks('C2.call-diversion'),
  ),
  hiddenFault(
    'chains-across-prefixes',
    'Takes neither of its declared measures against chains when a new diversion leads to another prefix (MPT 1347 11.12.1).',
    chainsAcrossPrefixes,
    breaks('C2.call-diversion'),
  ),
];
