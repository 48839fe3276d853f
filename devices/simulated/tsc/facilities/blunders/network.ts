import { addressBits } from '../../../../../src/codec/mpt1327';
import { breaks, hiddenFault, type Install, rewriting } from '../../variations/tools';
import { restrictionOf } from '../call-restriction/behaviour';
import { registerOf } from '../registration/behaviour';
import { guardOf } from '../security/behaviour';

const fullRecordsNotUpdated: Install = (tsc) => {
  const register = registerOf(tsc);
  tsc.requests.handle('RQR', (transaction) =>
    register.areasOf(transaction.caller).length > 1 ? transaction.acknowledge('ACK', 0) : undefined,
  );
};

const discardsNumberInCall: Install = (tsc) => {
  const guard = guardOf(tsc);
  const check = guard.check.bind(guard);
  guard.check = function* (unit, link) {
    const wasSuspect = guard.suspects.has(addressBits(unit));
    yield* check(unit, link);
    if (link.kind === 'traffic' && !wasSuspect) guard.suspects.delete(addressBits(unit));
  };
};

const unrestrictedInFallBack: Install = (tsc) => {
  const restriction = restrictionOf(tsc);
  const { bars } = restriction;
  restriction.bars = (caller, called) => !tsc.siteOf(caller).isInFallBack && bars(caller, called);
};

const fallBackLosesData = rewriting('GTC', (_, { site }) => (site.isInFallBack ? { D: 0 } : {}));

export const NETWORK_FAULTS = [
  hiddenFault(
    'full-records-not-updated',
    'Accepts the RQR of a unit that is already registered in two areas, and leaves its records as they were (MPT 1347 10.2.1).',
    fullRecordsNotUpdated,
    breaks('10'),
  ),
  hiddenFault(
    'in-call-number-discarded',
    'Does not compare a security number that it gets on a traffic channel, and so goes on serving a unit that is declared refused (MPT 1347 7).',
    discardsNumberInCall,
    breaks('C2.security'),
  ),
  hiddenFault(
    'unrestricted-in-fall-back',
    'Lets a restricted unit reach an address that is declared barred to it during fall-back (MPT 1347 8.2.1 i).',
    unrestrictedInFallBack,
    breaks('C2.call-restriction'),
  ),
  hiddenFault(
    'fall-back-data-as-speech',
    'Has D = 0 in the GTC of a data call that it sets up in fall-back (MPT 1327 9.1.1.12).',
    fallBackLosesData,
    breaks('C2.fall-back'),
  ),
];
