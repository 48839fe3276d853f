import type { Trunking } from '../../../src/bench/profile/trunking';
import { chan4Of, DIVERTI, message, REGI, TSCI } from '../../../src/codec/mpt1327';
import { ahoyFor, checkCalledUnit, refusalFor } from './calls/availability';
import { clearMessage, disconnecting, hasExpired } from './calls/clear-down';
import { amalgamate, cancelCall, holdUpOf } from './calls/set-up';
import type { Policy, Transaction } from './model';
import { isSameRequest } from './requests/requests';

/** A radio unit's timers may run 10 % short (Appendix 1). The rest is for the time that a message takes. */
const TIMER_SHARE = 0.88;
/** TI, which MPT 1347 6.4 fixes. */
const INCLUDE_TIMER_S = 2;
const DEFAULT_INACTIVITY_S = 10;

function callerTimerS({ link, request, ident1 }: Transaction, { twS, tjS }: Trunking['timers']): number {
  if (link.kind === 'traffic') return INCLUDE_TIMER_S;
  return request.name === 'RQT' || [REGI, TSCI, DIVERTI].includes(ident1) ? tjS : twS;
}

export function referencePolicy({ timers }: Trunking): Policy {
  return {
    waveform: {},
    letBits: { control: 12, traffic: 12 },
    turnRoundBits: 44,

    WT: 5,
    frameSlots: 3,
    aloha: ({ chan, tsc }) => message('ALH', { CHAN4: chan4Of(chan), WT: tsc.policy.WT }),
    idleMessage: (control) => control.tsc.policy.aloha(control),
    responseDelaySlots: 0,
    tries: 3,

    isRepeat: isSameRequest,
    holdS: (transaction) => TIMER_SHARE * callerTimerS(transaction, timers),
    cancel: cancelCall,

    carriesData: false,
    carriesGroupCall: () => false,
    amalgamate,
    holdUp: holdUpOf,
    whenHeldUp: () => undefined,
    checkAvailability: (call) => (call.called.kind === 'unit' ? checkCalledUnit(call) : undefined),
    ahoy: ahoyFor,
    refusalFor,
    gtcCount: 1,

    carriesSpeech: () => true,
    repeatsSignalling: false,
    repeatsPreamble: false,
    disconnecting,
    partyLeft: (call) => call.clear(),
    inactivityS: timers.inactivityS ?? DEFAULT_INACTIVITY_S,
    callLimitS: timers.callLimitS ?? Infinity,
    hasExpired,
    clearMessage,
    clearCount: 3,
  };
}
