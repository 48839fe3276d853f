import type { Call } from '../../model';
import { fault, hiddenFault, type Install, policies, rewriting, variant } from '../../variations/tools';

const QUEUEING = { clauses: ['MPT1347:C2.call-queueing'] };

const forgetsQueuedCalls = policies(({ holdUp }) => {
  const reasons = new WeakMap<Call, ReturnType<typeof holdUp>>();
  return { holdUp: (call) => reasons.set(call, reasons.get(call) ?? holdUp(call)).get(call) };
});

const repeatsAckq: Install = ({ clock, calls }) =>
  clock.every(2, () => {
    for (const { state, transaction } of calls)
      if (state === 'queued') transaction?.link.post(transaction.standIn());
  });

const newestFirst = policies(({ whenHeldUp }) => ({
  whenHeldUp(call, reason) {
    // A fraction that grows with time orders the calls within each level of priority.
    if (reason === 'channel' && !call.E)
      call.priority = Math.floor(call.priority) + call.requestedS / (call.requestedS + 1);
    return whenHeldUp(call, reason);
  },
}));

export const CALL_QUEUEING_VARIATIONS = [
  fault(
    'ackq-wrong-qual',
    'ACKQ gives the wrong reason.',
    rewriting('ACKQ', ({ fields }) => ({ QUAL: fields.QUAL ^ 1 })),
  ),
  hiddenFault('no-ackq', 'Queues a call and does not say so.', policies({ whenHeldUp: () => undefined })),
  hiddenFault('forgets-queued-calls', 'Never takes a call from its queue.', forgetsQueuedCalls),
  fault(
    'queues-for-ever',
    'Keeps a call queued beyond the declared time.',
    policies({ holdS: () => Infinity, whenHeldUp: ({ transaction }) => transaction?.acknowledge('ACKQ', 1) }),
  ),
  variant('repeats-ackq', 'Repeats ACKQ while a call waits.', repeatsAckq, QUEUEING),
  variant('long-queue', "Queues for longer than TW, by restarting the caller's timer.", undefined, {
    ...QUEUEING,
    declare({ trunking: { timers, options } }) {
      Object.assign(timers, { twS: 10, callLimitS: 60 });
      options.callQueueing = { queuesFor: ['channel', 'party'], queueTimeS: 15 };
    },
  }),
  variant(
    'queues-for-channels-only',
    'Refuses a call to an engaged unit, and queues others until TW.',
    undefined,
    {
      ...QUEUEING,
      declare({ trunking: { timers, options } }) {
        timers.twS = 12;
        options.callQueueing = { queuesFor: ['channel'] };
      },
    },
  ),
  variant(
    'newest-call-first',
    'Gives a freed channel to the call that was queued last (MPT 1327 9.1.1.10).',
    newestFirst,
  ),
];
