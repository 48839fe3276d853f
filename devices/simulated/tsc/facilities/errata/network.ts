import { setFallBack } from '../../../../../src/bench/controls/calls';
import { addressBits, chan4Of } from '../../../../../src/codec/mpt1327';
import { breaks, hiddenFault, type Install, policies, rewriting } from '../../variations/tools';
import { registerOf } from '../registration/behaviour';
import { guardOf } from '../security/behaviour';

const demandHasFirstChan4 = rewriting('ALHR', (_, { tsc }) => ({
  CHAN4: chan4Of(tsc.sites[0].control.chan),
}));

const callerOfLineNotRegistered: Install = (tsc) => {
  const register = registerOf(tsc);
  const enterImplicitly = register.enterImplicitly.bind(register);
  register.enterImplicitly = (unit, site, role) => {
    const callsLine = [...tsc.calls].some(
      (call) => call.state === 'allocating' && call.called.kind === 'line' && call.partyWith(unit),
    );
    if (!callsLine) enterImplicitly(unit, site, role);
  };
};

const silenceClearsSuspect: Install = (tsc) => {
  const guard = guardOf(tsc);
  const check = guard.check.bind(guard);
  guard.check = (unit, link) => {
    guard.suspects.delete(addressBits(unit));
    return check(unit, link);
  };
};

const noBroadcastsAfterFallBack = policies(({ idleMessage }, tsc) => {
  let hasFallenBack = false;
  return {
    idleMessage(control) {
      hasFallenBack ||= control.site.isInFallBack;
      return hasFallenBack && !control.site.isInFallBack ? tsc.policy.aloha(control) : idleMessage(control);
    },
  };
});

const resumptionLostDuringCall: Install = (tsc) => {
  const [site] = tsc.sites;
  const set = tsc.controls[setFallBack.name];
  if (!set) return;
  tsc.addControls({
    [setFallBack.name]: (...args) => (site.isInFallBack && site.home.traffic ? undefined : set(...args)),
  });
};

const fallBackAnnouncesNoWait = rewriting('ALHF', { WT: 0 });

export const NETWORK_FAULTS = [
  hiddenFault(
    'demand-has-first-chan4',
    'Gives the CHAN4 of its first site in the ALHR that demands registration on the second (MPT 1327 5.5.1).',
    demandHasFirstChan4,
    breaks('10'),
  ),
  hiddenFault(
    'line-caller-not-registered',
    'Does not register a unit implicitly by the GTC for its call to a line unit, a PABX or the PSTN (MPT 1347 10.2.3.1).',
    callerOfLineNotRegistered,
    breaks('10'),
  ),
  hiddenFault(
    'silence-clears-suspect',
    'Serves a unit that gave a wrong security number again once it has left a later demand for the number unanswered (MPT 1347 7).',
    silenceClearsSuspect,
    breaks('C2.security'),
  ),
  hiddenFault(
    'no-broadcasts-after-fall-back',
    'Does not start its declared cycle of BCAST and MARK again when it resumes normal operation after fall-back (MPT 1347 9.5).',
    noBroadcastsAfterFallBack,
    breaks('9.5'),
  ),
  hiddenFault(
    'resumption-lost-during-call',
    'Stays in fall-back if it is told to resume while a call has the fall-back channel, even after that call has ended (MPT 1347 13.4).',
    resumptionLostDuringCall,
    breaks('C2.fall-back'),
  ),
  hiddenFault(
    'fall-back-announces-no-wait',
    'Leaves WT at 0 in ALHF, and yet delays some responses in fall-back, such as that to RQC (MPT 1327 7.2.4).',
    fallBackAnnouncesNoWait,
    breaks('C2.fall-back'),
  ),
];
