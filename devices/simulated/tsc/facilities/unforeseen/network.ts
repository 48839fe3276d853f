import { setFallBack } from '../../../../../src/bench/controls/calls';
import {
  addressBits,
  chan4Of,
  IPFIXI,
  matches,
  message,
  withFields,
  TSCI,
  sil3Of,
} from '../../../../../src/codec/mpt1327';
import { breaks, hiddenFault, type Install, replacing, rewriting } from '../../variations/tools';
import { registerOf } from '../registration/behaviour';

const keepsHomeSite: Install = (tsc) => {
  tsc.locate = () => undefined;
};

const demandsInFallBack: Install = (tsc) => {
  const register = registerOf(tsc);
  const mayDemand = register.mayDemand.bind(register);
  register.mayDemand = (site) => site.isInFallBack || mayDemand(site);
};

const markMadeOnce: Install = (tsc) => {
  const CHAN4 = chan4Of(tsc.sites[0].control.chan);
  replacing('MARK', ({ fields: { SYS } }) => message('MARK', { SYS, CHAN4 }))(tsc);
};

const interprefixLosesFlag: Install = ({ taps }) => {
  taps.incoming.push((heard) =>
    matches(heard.message, { name: 'RQS', fields: { IDENT1: IPFIXI, EXT: 0 } })
      ? { ...heard, message: withFields(heard.message, { FLAG1: 0 }) }
      : heard,
  );
};

const refusalNamesCalledIdent: Install = (tsc) => {
  const calledBy = new Map<number, number>();
  tsc.hooks.admission.unshift(({ caller }) => void calledBy.delete(addressBits(caller)));
  tsc.hooks.screening.push(({ caller, request }, { address }) => {
    if (request.name === 'RQS') calledBy.set(addressBits(caller), address.ident);
  });
  rewriting(['ACKV', 'ACKX', 'ACKB'], ({ fields: { PFIX, IDENT1, IDENT2 } }) => {
    const called = calledBy.get(addressBits({ prefix: PFIX, ident: IDENT2 }));
    return IDENT1 === IPFIXI && called !== undefined ? { IDENT1: called } : {};
  })(tsc);
};

const demandAdmitsDeniedUnit: Install = (tsc) => {
  const register = registerOf(tsc);
  const [admits, demand] = [register.admits.bind(register), register.demand.bind(register)];
  const demanded = new Set<number>();
  register.admits = (unit) => demanded.has(addressBits(unit)) || admits(unit);
  register.demand = function* (unit) {
    demanded.add(addressBits(unit));
    yield* demand(unit);
    demanded.delete(addressBits(unit));
  };
};

const registersInFirstArea: Install = (tsc) => {
  const register = registerOf(tsc);
  const enter = register.enter.bind(register);
  register.enter = (unit) => enter(unit, tsc.sites[0]);
};

const fullRecordsNotUpdated: Install = (tsc) => {
  const register = registerOf(tsc);
  tsc.requests.handle('RQR', (transaction) =>
    register.areasOf(transaction.caller).length > 1 ? transaction.acknowledge('ACK', 0) : undefined,
  );
};

const fallBackLosesData = rewriting('GTC', (_, { site }) => (site.isInFallBack ? { D: 0 } : {}));

const resumptionLostDuringCall: Install = (tsc) => {
  const [site] = tsc.sites;
  const set = tsc.controls[setFallBack.name];
  if (!set) return;
  tsc.addControls({
    [setFallBack.name]: (...args) => (site.isInFallBack && site.home.traffic ? undefined : set(...args)),
  });
};

export const NETWORK_FAULTS = [
  hiddenFault(
    'gtc-on-home-site',
    'Sends the GTC for a caller on the site where that unit usually is, and not where it made its request (MPT 1327 9.1.1.12).',
    keepsHomeSite,
    breaks('C2.two-base-calls'),
  ),
  hiddenFault(
    'demands-registration-in-fall-back',
    'Sends ALHR to demand a registration while it is in fall-back (MPT 1347 13.3).',
    demandsInFallBack,
    breaks('C2.fall-back'),
  ),
  hiddenFault(
    'mark-keeps-old-chan4',
    'Goes on giving the CHAN4 of its first control channel in MARK after it has moved (MPT 1327 5.5.4.1).',
    markMadeOnce,
    breaks('9.5', 'C1.mpt1327-conformity'),
  ),
  hiddenFault(
    'replacement-unmutes-data',
    'Moves a data call to a replacement channel by a GTC with D = 0 (MPT 1347 12).',
    rewriting('GTC', (_, link) => (link.kind === 'traffic' ? { D: 0 } : {})),
    breaks('C2.traffic-channel-replacement', 'C2.non-standard-data'),
  ),
  hiddenFault(
    'interprefix-announcement-is-open',
    'Loses FLAG1 in extended addressing, so that a group with another prefix can reply to an announcement (MPT 1327 5.5.3.1.1).',
    interprefixLosesFlag,
    breaks('C2.announcement-group-calls'),
  ),
  hiddenFault(
    'interprefix-refusal-names-ident',
    'Puts the called ident in place of IPFIXI when it tells the caller that an interprefix call will not be set up (MPT 1327 5.5.2.1).',
    refusalNamesCalledIdent,
    breaks('C2.interprefix-calls'),
  ),
  hiddenFault(
    'demand-admits-denied-unit',
    'Accepts and records the registration of a unit that is declared denied, if it has demanded that registration (MPT 1347 10.2.2).',
    demandAdmitsDeniedUnit,
    breaks('10'),
  ),
  hiddenFault(
    'registers-in-first-area',
    'Records the area of its first site for a unit that registers on the second (MPT 1347 10.2.1).',
    registersInFirstArea,
    breaks('10'),
  ),
  hiddenFault(
    'full-records-not-updated',
    'Accepts the RQR of a unit that is already registered in two areas, and leaves its records as they were (MPT 1347 10.2.1).',
    fullRecordsNotUpdated,
    breaks('10'),
  ),
  hiddenFault(
    'fall-back-data-as-speech',
    'Has D = 0 in the GTC of a data call that it sets up in fall-back (MPT 1327 9.1.1.12).',
    fallBackLosesData,
    breaks('C2.fall-back', 'C2.non-standard-data'),
  ),
  hiddenFault(
    'resumption-lost-during-call',
    'Stays in fall-back if it is told to resume while a call has the fall-back channel, even after that call has ended (MPT 1347 13.4).',
    resumptionLostDuringCall,
    breaks('C2.fall-back'),
  ),
  hiddenFault(
    'overlapped-registration-not-stored',
    'A registration is accepted but not recorded if another is still in hand (MPT 1347 10.2.1).',
    (tsc) => {
      tsc.requests.handle('RQR', (transaction) => {
        const isSecond = [...tsc.requests.held].some(
          (held) => held !== transaction && held.request.name === 'RQR',
        );
        return isSecond && registerOf(tsc).admits(transaction.caller)
          ? transaction.acknowledge('ACK', 0)
          : undefined;
      });
    },
    breaks('10'),
  ),
  hiddenFault(
    'nothing-to-send-taken-for-rqr',
    'A unit that answers ALHR with ACKX, since it cannot register, is registered and sent an acknowledgement (MPT 1327 7.4.1, 8.3.1).',
    ({ taps }) => {
      taps.incoming.push((heard) => {
        if (!matches(heard.message, { name: 'ACKX', fields: { IDENT1: TSCI } })) return heard;
        const { PFIX, IDENT2 } = heard.message.fields;
        return { ...heard, message: message('RQR', { PFIX, IDENT1: IDENT2 }) };
      });
    },
    breaks('10'),
  ),
  hiddenFault(
    'site-indicator-outlives-sys',
    'After SYS has changed, CLEAR still has the SIL3 of the old one (MPT 1347 11.5.5.4.3).',
    (tsc) => {
      const {
        sites: [first],
        trunking,
      } = tsc;
      const silBits = trunking.options.maintMessages?.silBits;
      const old = silBits === undefined ? {} : { SIL3: sil3Of(first.sys, silBits) };
      rewriting('CLEAR', (_, { site }) => (site === first ? old : {}))(tsc);
    },
    breaks('C2.maint-messages'),
  ),
];
