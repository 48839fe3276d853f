import { addressBits, DIVERTI, IPFIXI, sameAddress } from '../../../../../src/codec/mpt1327';
import { breaks, hiddenFault, type Install, rewriting } from '../../variations/tools';
import { diverterOf } from '../call-diversion/behaviour';

const TABLE_SIZE = 8;

const lineUnitNeverDiverted: Install = (tsc) => {
  const diverter = diverterOf(tsc);
  const store = diverter.store.bind(diverter);
  const lineUnits = tsc.trunking.options.lineUnitCalls?.units ?? [];
  diverter.store = (added) =>
    store(added.filter(({ blocked }) => !lineUnits.some((unit) => sameAddress(unit, blocked))));
};

const acktLosesExchange: Install = (tsc) => {
  const diverter = diverterOf(tsc);
  const ackt = diverter.ackt.bind(diverter);
  diverter.ackt = (to, caller, called) =>
    ackt(to.kind === 'pabxExtension' ? { ...to, exchange: 0 } : to, caller, called);
};

const interprefixCancellationLost: Install = (tsc) => {
  const diverter = diverterOf(tsc);
  const cancel = diverter.cancel.bind(diverter);
  diverter.cancel = function* (transaction) {
    const before = diverter.diversions;
    yield* cancel(transaction);
    if (transaction.ident1 === IPFIXI) diverter.diversions = before;
  };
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

const thirdPartyMakesChains: Install = (tsc) => {
  const diverter = diverterOf(tsc);
  const { chains } = diverter;
  const addressesIn = diverter.addressesIn.bind(diverter);
  diverter.addressesIn = function* (transaction) {
    const addresses = yield* addressesIn(transaction);
    diverter.chains = transaction.field('FLAG2') ? [] : chains;
    return addresses;
  };
};

const blockedAhycKeepsDesc: Install = (tsc) => {
  const lastDesc = new Map<number, number>();
  tsc.hooks.admission.unshift(({ caller }) => void lastDesc.delete(addressBits(caller)));
  rewriting('AHYC', ({ fields: { PFIX, IDENT1, IDENT2, DESC } }) => {
    const caller = addressBits({ prefix: PFIX, ident: IDENT2 });
    if (IDENT1 !== DIVERTI) lastDesc.set(caller, DESC);
    return { DESC: lastDesc.get(caller) ?? DESC };
  })(tsc);
};

export const DIVERSION_FAULTS = [
  hiddenFault(
    'line-unit-never-diverted',
    "Accepts a diversion of a line unit's calls, and goes on connecting them (MPT 1327 9.1.1.4, 12).",
    lineUnitNeverDiverted,
    breaks('C2.call-diversion'),
  ),
  hiddenFault(
    'ackt-loses-exchange',
    'Gives the first exchange in ACKT for a diversion to an extension of any PABX (MPT 1327 5.5.2.1 b).',
    acktLosesExchange,
    breaks('C2.call-diversion'),
  ),
  hiddenFault(
    'interprefix-cancellation-lost',
    'Accepts the cancellation of a diversion for an address under another prefix, and keeps the diversion (MPT 1347 8.3.2).',
    interprefixCancellationLost,
    breaks('C2.call-diversion'),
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
    'third-party-makes-chains',
    'Takes neither of its declared measures against chains when a third party asks for the diversion (MPT 1347 11.12.1).',
    thirdPartyMakesChains,
    breaks('C2.call-diversion'),
  ),
  hiddenFault(
    'blocked-ahyc-keeps-desc',
    'Asks for the blocked address with the DESC of the PABX or PSTN destination that it has just obtained (MPT 1327 12.1.4).',
    blockedAhycKeepsDesc,
    breaks('C2.call-diversion'),
  ),
];
