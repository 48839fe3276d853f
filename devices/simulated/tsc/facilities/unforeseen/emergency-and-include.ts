import { INCI, matches } from '../../../../../src/codec/mpt1327';
import type { Call, Link, TrafficChannel } from '../../model';
import { invalidCall } from '../../requests/refusal';
import { SLOT_S } from '../../scheduler';
import { breaks, hiddenFault, type Install, policies, replacing, rewriting } from '../../variations/tools';
import { restrictionOf } from '../call-restriction/behaviour';

const emergencyIsSpeech = policies(({ holdUp }) => ({
  holdUp(call) {
    if (call.E) call.D = 0;
    return holdUp(call);
  },
}));

const demandTakesNoEmergency: Install = (tsc) => {
  const replyByS = new Map<Link, number>();
  tsc.events.on('sent', ([sent], link) => {
    if (matches(sent, { name: 'ALHR', fields: { M: 20 } }))
      replyByS.set(link, tsc.clock.nowS + tsc.latencyS + 1.75 * SLOT_S);
  });
  tsc.taps.incoming.push((heard, link) =>
    heard.message.name === 'RQE' && heard.startS < (replyByS.get(link) ?? 0) ? undefined : heard,
  );
};

const seizesWithoutClear = policies(({ whenHeldUp }, tsc) => {
  const seized = new WeakSet<Call>();
  replacing('CLEAR', (clear, link) => (seized.has((link as TrafficChannel).call) ? undefined : clear))(tsc);
  return {
    whenHeldUp(call, reason) {
      const connected = [...tsc.calls].filter(({ state }) => state === 'connected');
      const outcome = whenHeldUp(call, reason);
      for (const other of connected)
        if (reason === 'channel' && other.state === 'clearing') seized.add(other);
      return outcome;
    },
  };
});

const exchangeAsSpecialMode: Install = ({ hooks }) => {
  hooks.admission.push(function* (transaction) {
    if (!transaction.isEmergency || !transaction.field('FLAG2')) return;
    yield* transaction.acknowledge('ACKE', 0);
    throw invalidCall();
  });
};

const includesOnFirstChannel: Install = (tsc) => {
  const firstChannels = new WeakMap<Call, TrafficChannel[]>();
  tsc.events.on('connected', (call) => firstChannels.set(call, [...call.channels]));
  rewriting('GTC', ({ fields: { IDENT2, CHAN } }, link) => {
    const call = IDENT2 === INCI ? tsc.callOn(CHAN)?.call : undefined;
    const first = call && firstChannels.get(call)?.find(({ site }) => site === link.site);
    return { CHAN: first?.chan ?? CHAN };
  })(tsc);
};

const countsFailedInclude = policies(({ partyLeft }, { events }) => {
  const overcounted = new WeakSet<Call>();
  events.on('sent', ([sent], link) => {
    if (link.kind === 'traffic' && sent.name === 'ACKV') overcounted.add((link as TrafficChannel).call);
  });
  return {
    partyLeft(call, party) {
      if (call.parties.length > 2 || !overcounted.delete(call)) return partyLeft(call, party);
      call.parties = call.parties.filter((other) => other !== party);
      party.released?.(call);
    },
  };
});

const includeIsUnrestricted: Install = (tsc) => {
  const restriction = restrictionOf(tsc);
  const { bars } = restriction;
  let isInclude = false;
  tsc.hooks.screening.unshift(({ link }) => void (isInclude = link.kind === 'traffic'));
  restriction.bars = (caller, called) => !isInclude && bars(caller, called);
};

export const EMERGENCY_AND_INCLUDE_FAULTS = [
  hiddenFault(
    'emergency-data-as-speech',
    'Sets up an emergency data call with D = 0 in its AHY and GTC (MPT 1327 9.1.1.12).',
    emergencyIsSpeech,
    breaks('C2.emergency-calls'),
  ),
  hiddenFault(
    'demand-takes-no-emergency',
    'Gives no response to an RQE that is the reply to its demand for registration (MPT 1327 8.3.1).',
    demandTakesNoEmergency,
    breaks('C2.emergency-calls'),
  ),
  hiddenFault(
    'pre-empts-without-clear',
    'Gives a busy channel to an emergency call without sending CLEAR to the units on it (MPT 1327 9.1.2.6).',
    seizesWithoutClear,
    breaks('C2.emergency-calls'),
  ),
  hiddenFault(
    'exchange-as-special-mode',
    'Refuses an emergency call to the second or fourth PABX, taking FLAG2 for a special mode although EXT is 1 (MPT 1327 5.5.3.1.5).',
    exchangeAsSpecialMode,
    breaks('C2.emergency-calls'),
  ),
  hiddenFault(
    'includes-on-first-channel',
    'Sends an included party to the channel on which the call began, after the call has been moved (MPT 1327 11.1.8).',
    includesOnFirstChannel,
    breaks('C2.include-calls'),
  ),
  hiddenFault(
    'counts-failed-include',
    'Counts a party whose Include failed, and so keeps the call up when one of its two real parties disconnects (MPT 1327 11.1.9).',
    countsFailedInclude,
    breaks('C2.include-calls'),
  ),
  hiddenFault(
    'include-is-unrestricted',
    'Lets a restricted unit reach an address that is declared barred to it by including that address in a call (MPT 1347 8.2.1 i).',
    includeIsUnrestricted,
    breaks('C2.call-restriction'),
  ),
];
