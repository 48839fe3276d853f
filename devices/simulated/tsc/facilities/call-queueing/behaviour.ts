import { checkCaller } from '../../calls/availability';
import type { Call, HoldUp } from '../../model';
import type { OptionModule } from '../../option-module';
import { type Procedure, unless } from '../../procedure';
import { abandoned, conflicting, Refusal } from '../../requests/refusal';

/** The caller's timer is restarted once this share of it has run. */
const RESTART_SHARE = 0.75;

/** Holds a call to its time limit, which AHY with POINT = 1 lets be longer than TW (9.1.1.10). */
function* timeOut({ tsc: { clock, policy }, transaction, requestedS }: Call, queueTimeS: number): Procedure {
  while (clock.nowS < requestedS + queueTimeS) {
    const isDue =
      transaction && clock.nowS > transaction.lastHeardS + RESTART_SHARE * policy.holdS(transaction);
    if (isDue) yield* checkCaller(transaction);
    yield;
  }
  throw abandoned();
}

/** The acknowledgements of 9.1.1.4 for a call that must wait. */
export const callQueueing: OptionModule<'callQueueing'> = ({ policy }, { queuesFor, queueTimeS }) => {
  policy.whenHeldUp = function* (call: Call, reason: HoldUp) {
    if (!queuesFor.includes(reason)) throw reason === 'party' ? conflicting() : new Refusal('ACKX', 1);
    if (call.transaction) yield* call.transaction.acknowledge('ACKQ', reason === 'party' ? 1 : 0);
    if (queueTimeS) yield* unless(() => policy.holdUp(call) !== reason, timeOut(call, queueTimeS));
  };
};
