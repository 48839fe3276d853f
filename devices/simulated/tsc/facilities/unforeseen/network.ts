import { addressBits, chan4Of, IPFIXI, matches, message, withFields } from '../../../../../src/codec/mpt1327';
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
    breaks('9.5'),
  ),
  hiddenFault(
    'replacement-unmutes-data',
    'Moves a data call to a replacement channel by a GTC with D = 0 (MPT 1347 12).',
    rewriting('GTC', (_, link) => (link.kind === 'traffic' ? { D: 0 } : {})),
    breaks('C2.traffic-channel-replacement'),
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
];
