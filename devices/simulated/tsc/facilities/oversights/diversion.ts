import { sameAddress } from '../../../../../src/codec/mpt1327';
import { breaks, hiddenFault, type Install } from '../../variations/tools';
import { diverterOf } from '../call-diversion/behaviour';

/** What two data codewords hold. */
const KEPT_DIGITS = 22;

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

const groupAsUnit: Install = (tsc) => {
  const diverter = diverterOf(tsc);
  const ackt = diverter.ackt.bind(diverter);
  diverter.ackt = (to, caller, called) =>
    ackt(to, caller, to.kind === 'interprefix' && !to.isGroup ? { ...called, kind: 'unit' } : called);
};

const shortNumberStore: Install = (tsc) => {
  const diverter = diverterOf(tsc);
  const ackt = diverter.ackt.bind(diverter);
  diverter.ackt = (to, caller, called) =>
    ackt(to.kind === 'pstn' ? { ...to, digits: to.digits.slice(0, KEPT_DIGITS) } : to, caller, called);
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

export const DIVERSION_FAULTS = [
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
    'ackt-hides-group-to-unit',
    'Gives the bare ident in ACKT, without IPFIXI and GF, when a group is diverted to a unit (MPT 1327 5.5.2.1).',
    groupAsUnit,
    breaks('C2.call-diversion'),
  ),
  hiddenFault(
    'ackt-loses-third-codeword',
    'Gives only the first two data codewords of a diversion to a long PSTN number (MPT 1327 5.5.2.1).',
    shortNumberStore,
    breaks('C2.call-diversion'),
  ),
  hiddenFault(
    'diverts-extension-as-unit',
    "Answers a short-form PABX call with the diversion of the unit whose ident equals the RQS's IDENT1 (MPT 1347 8.2.1 ii).",
    extensionAsUnit,
    breaks('C2.pabx-calls'),
  ),
];
