import { type ExtendedAddress, PSTNGI, sameAddress, withFields } from '../../../../../src/codec/mpt1327';
import type { Site } from '../../model';
import { Refusal } from '../../requests/refusal';
import { breaks, hiddenFault, type Install, policies } from '../../variations/tools';
import { diverterOf } from '../call-diversion/behaviour';

const diversionStaysOnSite: Install = (tsc) => {
  const diverter = diverterOf(tsc);
  const acceptedOn = new WeakMap<object, Site>();
  const divert = diverter.divert.bind(diverter);
  diverter.divert = function* (transaction) {
    yield* divert(transaction);
    for (const diversion of diverter.diversions)
      if (!acceptedOn.has(diversion)) acceptedOn.set(diversion, transaction.link.site);
  };
  tsc.hooks.screening.forEach((screen, index, screens) => {
    screens[index] = (transaction, called) => {
      const all = diverter.diversions;
      diverter.diversions = all.filter((diversion) => acceptedOn.get(diversion) === transaction.link.site);
      try {
        return screen(transaction, called);
      } finally {
        diverter.diversions = all;
      }
    };
  });
};

const fallBackEndsDiversions = policies(({ aloha }, tsc) => {
  let wasInFallBack = false;
  return {
    aloha(control) {
      const { isInFallBack } = tsc.sites[0];
      if (wasInFallBack && !isInFallBack) diverterOf(tsc).remove(() => true);
      wasInFallBack = isInFallBack;
      return aloha(control);
    },
  };
});

const keepsShortForm: Install = (tsc) => {
  const diverter = diverterOf(tsc);
  const idents = new WeakMap<ExtendedAddress, number>();
  const [destinationIn, ackt] = [diverter.destinationIn.bind(diverter), diverter.ackt.bind(diverter)];
  diverter.destinationIn = function* (transaction) {
    const to = yield* destinationIn(transaction);
    if (to.kind === 'pstn' && transaction.ident1 !== PSTNGI) idents.set(to, transaction.ident1);
    return to;
  };
  diverter.ackt = (to, caller, called) => {
    const IDENT1 = idents.get(to);
    return IDENT1 ? new Refusal('ACKT', 0, { IDENT1, data: [] }) : ackt(to, caller, called);
  };
};

const cancelsBeforeChecking: Install = (tsc) => {
  const diverter = diverterOf(tsc);
  const cancel = diverter.cancel.bind(diverter);
  diverter.cancel = function* (transaction) {
    try {
      yield* cancel(transaction);
    } catch (error) {
      const named = { prefix: transaction.caller.prefix, ident: transaction.ident1 };
      diverter.remove(
        ({ blocked, kind }) => sameAddress(blocked, named) && diverter.kindsIn(transaction).includes(kind),
      );
      throw error;
    }
  };
};

const fcwIsFlag: Install = ({ taps }) => {
  taps.outgoing.push((words) =>
    words.map((word) =>
      word.name === 'ACKT_DATA_PSTN' ? withFields(word, { FCW: Math.min(1, word.fields.FCW) }) : word,
    ),
  );
};

const acktAloneOnTraffic: Install = ({ taps }) => {
  taps.outgoing.push((words, { kind }) =>
    kind === 'traffic' && words[0].name === 'ACKT' ? words.slice(0, 1) : words,
  );
};

export const DIVERSION_FAULTS = [
  hiddenFault(
    'diversion-stays-on-site',
    'Applies a diversion only to calls that are requested on the site where it was accepted (MPT 1327 9.1.1.4).',
    diversionStaysOnSite,
    breaks('C2.call-diversion'),
  ),
  hiddenFault(
    'fall-back-ends-diversions',
    'Has forgotten every diversion when it resumes normal operation after fall-back (MPT 1327 9.1.1.4).',
    fallBackEndsDiversions,
    breaks('C2.call-diversion'),
  ),
  hiddenFault(
    'diversion-keeps-short-form',
    "Gives every caller the diverting unit's short-form PSTN ident, which to them is another number or none (MPT 1347 8.3).",
    keepsShortForm,
    breaks('C2.call-diversion'),
  ),
  hiddenFault(
    'refused-cancellation-ends-diversion',
    "Refuses an unauthorised unit's cancellation of another's diversion, and ends the diversion all the same (MPT 1327 9.1.1.4).",
    cancelsBeforeChecking,
    breaks('C2.call-diversion'),
  ),
  hiddenFault(
    'ackt-fcw-is-a-flag',
    'Sets FCW to 01 in the first of three data codewords after ACKT, as if it meant only that more follow (MPT 1327 5.5.2.1).',
    fcwIsFlag,
    breaks('C2.call-diversion'),
  ),
  hiddenFault(
    'include-ackt-without-address',
    'Appends no data codewords to an ACKT that names a gateway when it sends it on a traffic channel (MPT 1327 5.5.2.1).',
    acktAloneOnTraffic,
    breaks('C2.call-diversion'),
  ),
];
