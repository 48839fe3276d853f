import { sameAddress } from '../../../../src/codec/mpt1327';
import type { Call, HoldUp, Site, Transaction } from '../model';
import { outcomeOf, type Procedure, until } from '../procedure';
import { calledParty } from '../requests/called-party';
import { invalidCall } from '../requests/refusal';
import { cancelAlert } from './availability';
import { SimulatedCall } from './call';
import { supervise } from './clear-down';
import { radioUnit } from './party';

/** Serves RQS (9.1.1) or RQE. */
export function* serveCall(transaction: Transaction): Procedure {
  const { tsc, caller } = transaction;
  const call = new SimulatedCall(tsc, radioUnit(tsc, caller), yield* calledParty(transaction), transaction);
  if (call.D && !tsc.policy.carriesData) throw invalidCall();
  const twin = [...tsc.calls].find((other) => areTwins(call, other));
  if (twin && (yield* outcomeOf(tsc.policy.amalgamate(call, twin)))) return;
  yield* setUp(call);
}

/** Takes a call through the queue and the availability check to its channel. It may throw a Refusal. */
export function* setUp(call: Call): Procedure {
  const { tsc, called } = call;
  tsc.calls.add(call);
  try {
    yield* waitTurn(call);
    call.state = 'checking';
    yield* outcomeOf(tsc.policy.checkAvailability(call));
    yield* outcomeOf(called.alert?.(call));
    yield* waitTurn(call);
    yield* allocate(call);
  } finally {
    if (call.connectedS === Infinity) {
      if (call.hasAlerted) tsc.clock.spawn(cancelAlert(call));
      call.end();
    }
  }
}

/** Non-emergency speech calls between the same two individuals (9.1.1.9). */
function areTwins(call: Call, other: Call): boolean {
  const isPlain = ({ D, E, called }: Call): boolean => !D && !E && called.kind !== 'group';
  const sharesParties = call.parties.every(({ address }) => other.partyWith(address));
  return other.state !== 'clearing' && isPlain(call) && isPlain(other) && sharesParties;
}

/** Lets one call do for both. False if that one came to nothing, so that this one must be set up after all. */
export function* amalgamate(call: Call, twin: Call): Procedure<boolean> {
  yield* until(() => twin.connectedS !== Infinity || twin.state === 'ended');
  if (twin.state !== 'connected') return false;
  // A unit that asks for a call which is already on the air has missed the GTC.
  if (twin.connectedS <= call.requestedS) yield* sendToChannels(twin);
  return true;
}

/** 9.1.1.11 a. A caller cannot still be in a call that it has left in order to ask for this one. */
function isEngaged(call: Call): boolean {
  return [...call.tsc.calls].some((other) => {
    if (other === call || !other.engagesParties) return false;
    const callerHasLeft = call.transaction !== undefined && other.connectedS <= call.requestedS;
    return other.partyWith(call.called.address) ?? (!callerHasLeft && other.partyWith(call.caller.address));
  });
}

export function holdUpOf(call: Call): HoldUp | undefined {
  if (call.state === 'queued' && isEngaged(call)) return 'party';
  const ahead = [...call.tsc.calls].filter(
    (other) =>
      other.priority > call.priority &&
      (other.state === 'checking' || (other.state === 'queued' && !isEngaged(other))),
  );
  const hasChannel = (site: Site): boolean =>
    site.freeChannels().length > ahead.filter(({ sites }) => sites.includes(site)).length;
  return call.sites.every(hasChannel) ? undefined : 'channel';
}

function* waitTurn(call: Call): Procedure {
  const { policy } = call.tsc;
  for (let holdUp: HoldUp | undefined; (holdUp = policy.holdUp(call));) {
    yield* outcomeOf(policy.whenHeldUp(call, holdUp));
    yield* until(() => policy.holdUp(call) !== holdUp);
  }
}

function* allocate(call: Call): Procedure {
  const { clock, events, policy } = call.tsc;
  call.state = 'allocating';
  call.channels = call.sites.map((site) => site.allocate(call));
  for (const { radio } of call.channels) {
    yield* until(() => !radio.control || (radio.control.frames.slotsLeft === 0 && radio.control.isQuiet));
  }
  yield* sendToChannels(call, () => {
    call.state = 'connected';
    call.connectedS = call.lastActivityS = clock.nowS;
    clock.spawn(supervise(call));
    events.emit('connected', call);
  });
  for (let sent = 1; sent < policy.gtcCount; sent++) yield* sendToChannels(call);
}

/** The call stands from its first GTC, since a unit may have obeyed that. */
function* sendToChannels(call: Call, onceSent?: () => void): Procedure {
  for (const channel of call.channels) {
    for (const gtc of call.goToChannel(channel)) {
      yield* channel.site.control.send(gtc);
      if (call.state === 'allocating') onceSent?.();
    }
  }
}

/** RQX (9.1.1.8). A caller that was sending it cannot have heard a GTC, so a call on the air is cleared too. */
export function cancelCall({ tsc, caller, ident1, link }: Transaction, held: Transaction[]): void {
  for (const transaction of held) tsc.requests.cancel(transaction);
  if (link.kind === 'traffic') return;
  for (const call of tsc.calls) {
    if (call.transaction?.ident1 === ident1 && sameAddress(call.caller.address, caller)) call.clear();
  }
}
