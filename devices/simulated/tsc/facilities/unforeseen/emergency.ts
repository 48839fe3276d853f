import { isUserIdent, matches } from '../../../../../src/codec/mpt1327';
import type { Call, Link, TrafficChannel } from '../../model';
import { invalidCall } from '../../requests/refusal';
import { SLOT_S } from '../../scheduler';
import { breaks, hiddenFault, type Install, policies, replacing } from '../../variations/tools';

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

const logsOnlyIdents: Install = ({ hooks, trunking }) => {
  if (!trunking.options.emergencyCalls) return;
  // The option puts its log ahead of every other step.
  const [log] = hooks.admission;
  hooks.admission[0] = (transaction) => (isUserIdent(transaction.ident1) ? log(transaction) : undefined);
};

const emergencyTakenForRepeat = policies(({ isRepeat }) => ({
  isRepeat: (held, request) =>
    isRepeat(held, request) ||
    (held.request.name === 'RQS' && matches(request, { name: 'RQE', fields: held.idents })),
}));

export const EMERGENCY_FAULTS = [
  hiddenFault(
    'emergency-data-as-speech',
    'Sets up an emergency data call with D = 0 in its AHY and GTC (MPT 1327 9.1.1.12).',
    emergencyIsSpeech,
    breaks('C2.emergency-calls', 'C2.non-standard-data'),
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
    breaks('C2.emergency-calls', 'C2.pabx-calls'),
  ),
  hiddenFault(
    'gateway-emergency-unlogged',
    'Logs no emergency call that goes to another prefix, a PABX, the PSTN or all units (MPT 1347 C.2).',
    logsOnlyIdents,
    breaks('C2.emergency-calls'),
  ),
  hiddenFault(
    'emergency-taken-for-repeat',
    "Takes RQE for a repeat of the unit's waiting RQS to the same party, and answers it as that call (MPT 1327 10.1.1, 10.1.3).",
    emergencyTakenForRepeat,
    breaks('C2.emergency-calls'),
  ),
];
