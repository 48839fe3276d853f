import { encode, message } from '../../../../../src/codec/mpt1327';
import { checkCaller } from '../../calls/availability';
import { SimulatedCall } from '../../calls/call';
import { setUp } from '../../calls/set-up';
import type { Call, Tsc } from '../../model';
import { outcomeOf, type Procedure, unless, until } from '../../procedure';
import { invalidCall } from '../../requests/refusal';
import {
  breaks,
  fault,
  hiddenFault,
  type Install,
  policies,
  rewriting,
  together,
  variant,
} from '../../variations/tools';

/** A pause in the audio that is longer than a MAINT message, and so ends an item. */
const ITEM_GAP_S = 0.1;

function calledIsBusy(call: Call): boolean {
  return [...call.tsc.calls].some(
    (other) => other !== call && other.engagesParties && other.partyWith(call.called.address),
  );
}

/** Goes straight to GTC for a unit that is in another call, and so cannot answer AHY. */
function overridingBusy(applies: (call: Call) => boolean): Install {
  return policies(({ holdUp, checkAvailability }) => ({
    holdUp: (call) => {
      if (!applies(call)) return holdUp(call);
      return call.sites.every((site) => site.freeChannel()) ? undefined : 'channel';
    },
    checkAvailability: (call) =>
      unless(() => applies(call) && calledIsBusy(call), outcomeOf(checkAvailability(call))),
  }));
}

function hasTwin(call: Call): boolean {
  return [...call.tsc.calls].some(
    (other) => other !== call && call.parties.every(({ address }) => other.partyWith(address)),
  );
}

function* duplicate(tsc: Tsc, call: Call): Procedure {
  yield* until(() => call.state === 'connected' || call.state === 'ended');
  if (call.state === 'connected') yield* setUp(new SimulatedCall(tsc, call.caller, call.called));
}

const repeatMakesTwoCalls: Install = (tsc) => {
  tsc.events.on('heard', ({ message: request }) => {
    const call = [...tsc.calls].find(
      ({ transaction }) => transaction && encode(transaction.request) === encode(request),
    );
    if (call) tsc.clock.spawn(duplicate(tsc, call));
  });
};

const firstItemOnly = policies((_, { clock }) => {
  const lastCarriedS = new WeakMap<Call, number>();
  return {
    carriesSpeech(call) {
      if (clock.nowS - (lastCarriedS.get(call) ?? clock.nowS) > ITEM_GAP_S) return false;
      lastCarriedS.set(call, clock.nowS);
      return true;
    },
  };
});

function rejectingIdent(ident: number): Install {
  return ({ hooks }) => {
    hooks.screening.push(({ caller }, called) => {
      if (caller.ident === ident || called.address.ident === ident) throw invalidCall();
    });
  };
}

/** Time for the units to retune (MPT 1327 9.2.2.5). */
const SETTLING_S = 0.3;

/** The query is left out unless the channel is silent, so that it delays no response and covers no speech. */
function* queryCalledUnit(call: Call): Procedure {
  const { tsc, called } = call;
  yield* tsc.clock.sleep(SETTLING_S);
  const channel = call.channels.find(({ site }) => called.sites.includes(site));
  const isSilent = call.state === 'connected' && call.lastActivityS === call.connectedS;
  if (!isSilent || !channel?.isQuiet || channel.radio.control) return;
  channel.post(message('AHY', { ...call.identsFor(called), E: call.E }));
}

const queriesOnChannel: Install = ({ events, clock }) => {
  events.on('connected', (call) => {
    if (call.called.kind === 'unit' && !call.D) clock.spawn(queryCalledUnit(call));
  });
};

export const INDIVIDUAL_CALLS_VARIATIONS = [
  fault(
    'no-ahy',
    'Allocates a channel without checking the called unit.',
    policies({ checkAvailability: () => undefined }),
  ),
  fault(
    'ahy-point-1',
    'Checks the calling unit, and not the called one.',
    policies({ checkAvailability: ({ transaction }) => transaction && checkCaller(transaction) }),
    breaks('C2.include-calls'),
  ),
  fault(
    'gtc-idents-swapped',
    'GTC has the caller in IDENT1 and the called unit in IDENT2.',
    rewriting('GTC', ({ fields }) => ({ IDENT1: fields.IDENT2, IDENT2: fields.IDENT1 })),
  ),
  fault('gtc-data', 'GTC has D = 1 for a speech call.', rewriting('GTC', { D: 1 })),
  fault(
    'gtc-wrong-channel',
    'GTC names a channel that the TSC does not have.',
    rewriting('GTC', ({ fields }) => ({ CHAN: fields.CHAN ^ 0x100 })),
  ),
  hiddenFault('no-speech', 'Relays no speech.', policies({ carriesSpeech: () => false })),
  hiddenFault('one-way-speech', 'Relays only the first item of a call.', firstItemOnly),
  fault(
    'gtc-for-absent',
    'Allocates a channel when the called unit does not answer.',
    policies(({ refusalFor }) => ({ refusalFor: (reply, call) => reply && refusalFor(reply, call) })),
  ),
  fault(
    'gtc-for-refusing',
    'Allocates a channel when the called unit refuses.',
    policies(({ refusalFor }) => ({
      refusalFor: (reply, call) => (reply ? undefined : refusalFor(reply, call)),
    })),
  ),
  fault(
    'gtc-to-busy',
    'Sends GTC, unchecked, to a unit that is in another call.',
    overridingBusy(calledIsBusy),
    breaks('C2.call-queueing'),
  ),
  fault(
    'no-amalgamation',
    'Gives two units that call each other a channel each.',
    together(policies({ amalgamate: () => false }), overridingBusy(hasTwin)),
  ),
  fault(
    'repeat-makes-two-calls',
    'Allocates a second channel when RQS is repeated.',
    together(repeatMakesTwoCalls, overridingBusy(hasTwin)),
  ),
  hiddenFault('rejects-ident-1', 'Takes ident 1 for an invalid one.', rejectingIdent(1)),
  hiddenFault('rejects-ident-8100', 'Takes ident 8100 for an invalid one.', rejectingIdent(8100)),
  fault(
    'shares-channel',
    'Sends every call to the first traffic channel, even when it is in use.',
    rewriting('GTC', (_, { site }) => ({ CHAN: site.radios[1].chan })),
    breaks('C1.call-clear-down', 'C1.disconnect'),
  ),
  hiddenFault(
    'one-call-at-a-time',
    'Holds a call back while any other is on the air.',
    policies(({ holdUp }, { calls }) => ({
      holdUp: (call) => ([...calls].some(({ state }) => state === 'connected') ? 'channel' : holdUp(call)),
    })),
    breaks('C2.call-queueing'),
  ),
  variant(
    'queries-on-traffic-channel',
    'Asks by AHY on the traffic channel whether the called unit has arrived (MPT 1327 9.1.2.2, 5.5.3.2.1).',
    queriesOnChannel,
  ),
];
