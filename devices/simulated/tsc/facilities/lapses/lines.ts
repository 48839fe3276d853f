import { PSTNGI } from '../../../../../src/codec/mpt1327';
import { linesOf } from '../../lines/lines';
import type { Call } from '../../model';
import { abandoned, invalidCall } from '../../requests/refusal';
import { breaks, hiddenFault, type Install, policies } from '../../variations/tools';

/** Those of SAMIS and of one full data codeword. */
const DIGITS_WITHOUT_NULL = 20;

const hasLine = ({ parties }: Call): boolean => parties.some(({ kind }) => kind === 'line');

const hangUpLostBeforeGtc: Install = (tsc) => {
  const { policy, inUse } = linesOf(tsc);
  const isWaiting = ({ caller, connectedS }: Call): boolean =>
    caller.kind === 'line' && connectedS === Infinity && ![...inUse].some((party) => party === caller);
  // A line has left `inUse` by the time that this is asked about its hang-up.
  Object.defineProperty(policy, 'noticesHangUp', { get: () => ![...tsc.calls].some(isWaiting) });
};

const hangUpClearsOldest = policies(({ partyLeft }, { calls }) => ({
  partyLeft(call, party) {
    const oldest = [...calls].find((other) => other.state === 'connected' && hasLine(other));
    if (party.kind === 'line' && oldest && oldest !== call) oldest.clear();
    else partyLeft(call, party);
  },
}));

const lineDataAsSpeech = policies(({ holdUp }) => ({
  holdUp(call) {
    if (call.called.kind === 'line') call.D = 0;
    return holdUp(call);
  },
}));

const flag1MutesLine: Install = ({ events }) => {
  events.on('connected', ({ called, transaction }) => {
    if (called.kind === 'line' && transaction?.field('FLAG1')) called.speak = () => false;
  });
};

const extensionAsSelfCall: Install = ({ hooks }) => {
  hooks.admission.push((transaction) => {
    if (transaction.field('EXT') && transaction.field('IDENT1') === transaction.caller.ident)
      throw invalidCall();
  });
};

const fullCodewordNeedsAnother: Install = (tsc) => {
  const lines = linesOf(tsc);
  const outgoing = lines.outgoing.bind(lines);
  const accessDigits = tsc.trunking.options.generalPstnCalls?.accessDigits ?? '';
  lines.outgoing = (address, line, number) => {
    if (address.ident === PSTNGI && number.length - accessDigits.length === DIGITS_WITHOUT_NULL)
      throw abandoned();
    return outgoing(address, line, number);
  };
};

export const LINE_FAULTS = [
  hiddenFault(
    'hang-up-lost-before-gtc',
    "Misses a calling line's hang-up while its call is queued or ringing, then connects the call and leaves it up (MPT 1327 9.1.2.6 b).",
    hangUpLostBeforeGtc,
    breaks('C1.call-clear-down'),
  ),
  hiddenFault(
    'hang-up-clears-oldest',
    'With two line calls on the air, clears the older one when the line of the newer hangs up (MPT 1327 9.1.2.6 b).',
    hangUpClearsOldest,
    breaks('C1.call-clear-down'),
  ),
  hiddenFault(
    'line-data-as-speech',
    'Has D = 0 in the GTC of a data call to a line unit, a PABX or the PSTN (MPT 1347 12).',
    lineDataAsSpeech,
    breaks('C2.non-standard-data'),
  ),
  hiddenFault(
    'flag1-mutes-line',
    'Takes FLAG1 for an announcement in a call to the third or fourth PABX or a long PSTN number, and passes no speech from the line (MPT 1327 5.5.3.1.1).',
    flag1MutesLine,
    breaks('C2.pabx-calls'),
  ),
  hiddenFault(
    'extension-as-self-call',
    "Refuses a short-form PABX call whose IDENT1 equals the caller's ident, as if the unit had called itself (MPT 1347 8.2.1 ii).",
    extensionAsSelfCall,
    breaks('C2.pabx-calls'),
  ),
  hiddenFault(
    'full-codeword-needs-another',
    'Looks for a NULL in place of reading L, and so abandons a call to a PSTN number that exactly fills one data codeword (MPT 1327 5.6.1.2.2).',
    fullCodewordNeedsAnother,
    breaks('C2.general-pstn-calls'),
  ),
];
