import { HOOK_STATUS, sameAddress, TSCI, withFields } from '../../../../../src/codec/mpt1327';
import type { Call, Transaction } from '../../model';
import type { OptionModule } from '../../option-module';
import { outcomeOf, type Procedure, until } from '../../procedure';
import { abandoned, conflicting } from '../../requests/refusal';

/** The calls whose called unit has answered ACKI, with what its user has done since. */
type Ringing = WeakMap<Call, 'ringing' | 'answered' | 'rejected'>;

/** The called unit waits for TA, and its timer may run 10 % short. */
const TA_SHARE = 0.85;

/** An emergency call does not wait for the user, and neither does an Include call, whose timer is short. */
function asksForUser({ E, transaction }: Call): boolean {
  return !E && transaction?.link.kind !== 'traffic';
}

function* awaitUser(call: Call, ringing: Ringing): Procedure {
  const { clock, trunking } = call.tsc;
  const untilS = clock.nowS + TA_SHARE * trunking.timers.taS;
  if (call.transaction) yield* call.transaction.acknowledge('ACKI', 0);
  yield* until(() => ringing.get(call) !== 'ringing' || clock.nowS > untilS);
  if (ringing.get(call) === 'ringing') throw abandoned();
}

/** 13.1.1.1. The unit is answered first, so that it is listening when its GTC comes. */
function* takeHookSignal(signal: Transaction, call: Call, ringing: Ringing): Procedure {
  yield* signal.acknowledge('ACK', 0);
  const isOffHook = signal.field('STATUS') === HOOK_STATUS.offHook;
  ringing.set(call, isOffHook ? 'answered' : 'rejected');
  if (!isOffHook) call.hasAlerted = false;
}

/** Full off-air call set-up (9.1.1.5): no channel is allocated until the called user has answered. */
export const setUpProgress: OptionModule<'setUpProgress'> = ({ policy, requests, calls }) => {
  const ringing: Ringing = new WeakMap();
  const { ahoy, refusalFor, checkAvailability, holdUp } = policy;
  policy.ahoy = (call) => {
    const [address, ...data] = ahoy(call);
    return [asksForUser(call) ? withFields(address, { CHECK: 1 }) : address, ...data];
  };
  policy.refusalFor = (reply, call) => {
    if (reply?.name === 'ACKI') ringing.set(call, 'ringing');
    return refusalFor(reply, call);
  };
  policy.checkAvailability = function* (call) {
    yield* outcomeOf(checkAvailability(call));
    if (ringing.has(call)) yield* awaitUser(call, ringing);
  };
  // The user may go on-hook at any time until there is a channel.
  policy.holdUp = (call) => {
    if (ringing.get(call) === 'rejected') throw conflicting();
    return holdUp(call);
  };
  requests.handle('RQQ', (signal) => {
    const isHookSignal = Object.values<number>(HOOK_STATUS).includes(signal.field('STATUS'));
    const call = [...calls].find(
      ({ state, called }) => state === 'checking' && sameAddress(called.address, signal.caller),
    );
    return signal.ident1 === TSCI && isHookSignal && call ? takeHookSignal(signal, call, ringing) : undefined;
  });
};
