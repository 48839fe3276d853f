// Faults and variants of non-standard data, call queueing, set-up progress and call-back.
import { encode, fieldOf, HOOK_STATUS, message, TSCI, withFields } from '../../../../src/codec/mpt1327';
import { askCalledUnit } from '../calls/availability';
import type { Call } from '../calls/call';
import { outcomeOf, unless } from '../procedure';
import { Refusal } from '../requests/refusal';
import { fault, hiddenFault, ignoring, type Install, policies, replacing, rewriting, variant } from './tools';

const QUEUEING = { clauses: ['MPT1347:C2.call-queueing'] };
const PROGRESS = { clauses: ['MPT1347:C2.set-up-progress'] };
const MAINT_AWAITED_S = 4;

const ignoresRepeats: Install = (tsc) => {
  const asked = new Set<bigint>();
  ignoring((received) => {
    const isRepeat = ['RQS', 'RQE'].includes(received.name) && asked.has(encode(received));
    asked.add(encode(received));
    return isRepeat;
  })(tsc);
};

const dataNeedsMaint = policies(({ hasExpired }, { clock, events }) => {
  let lastMaintS = 0;
  events.on('heard', ({ message: { name } }) => name === 'MAINT' && (lastMaintS = clock.nowS));
  return {
    hasExpired: (call) =>
      hasExpired(call) || clock.nowS > Math.max(lastMaintS, call.connectedS) + MAINT_AWAITED_S,
  };
});

const NON_STANDARD_DATA = [
  fault('data-ahy-for-speech', 'AHY has D = 0 for a data call.', rewriting('AHY', { D: 0 })),
  fault('data-gtc-for-speech', 'GTC has D = 0 for a data call.', rewriting('GTC', { D: 0 })),
  hiddenFault('data-needs-maint', 'Clears a data call in which no MAINT comes.', dataNeedsMaint),
  fault('ignores-repeats', 'Does not answer a request for a call a second time.', ignoresRepeats),
];

const forgetsQueuedCalls = policies(({ holdUp }) => {
  const reasons = new WeakMap<Call, ReturnType<typeof holdUp>>();
  return { holdUp: (call) => reasons.set(call, reasons.get(call) ?? holdUp(call)).get(call) };
});

const repeatsAckq: Install = ({ clock, calls }) =>
  clock.every(2, () => {
    for (const { state, transaction } of calls)
      if (state === 'queued') transaction?.link.post(transaction.standIn());
  });

const CALL_QUEUEING = [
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
];

/** Hears one acknowledgement of the called unit as another. */
function mistaking(heardName: 'ACK' | 'ACKI' | 'ACKV', takenFor: 'ACK' | 'ACKI' | 'ACKB'): Install {
  return policies(({ refusalFor }) => ({
    refusalFor: (reply, call) => refusalFor(reply?.name === heardName ? message(takenFor) : reply, call),
  }));
}

const onHookAnswers: Install = ({ taps }) => {
  taps.incoming.push((heard) =>
    heard.message.name === 'RQQ'
      ? { ...heard, message: withFields(heard.message, { STATUS: HOOK_STATUS.offHook }) }
      : heard,
  );
};

const ringsBriefly = policies(({ checkAvailability }, { clock }) => ({
  checkAvailability: (call) =>
    unless(() => clock.nowS > call.requestedS + 8, outcomeOf(checkAvailability(call))),
}));

const repeatsAlert: Install = ({ clock, calls }) =>
  clock.every(1.5, function* () {
    for (const call of calls)
      if (call.state === 'checking') yield* unless(() => call.state !== 'checking', askCalledUnit(call));
  });

/** The TSC goes straight on to the GTC, which must serve as the response. */
const gtcAnswersOffHook: Install = (tsc) => {
  let isOffHook = false;
  tsc.events.on(
    'heard',
    ({ message: heard }) => (isOffHook = fieldOf(heard, 'STATUS') === HOOK_STATUS.offHook),
  );
  replacing('ACK', (sent) => (isOffHook && sent.fields.IDENT1 === TSCI ? undefined : sent))(tsc);
};

const SET_UP_PROGRESS = [
  hiddenFault('never-alerts', 'AHY has CHECK = 0.', rewriting('AHY', { CHECK: 0 })),
  hiddenFault(
    'no-alerting-acki',
    'Does not tell the caller that the called unit is alerting.',
    rewriting('ACKI', { QUAL: 1 }),
  ),
  fault(
    'gtc-while-ringing',
    'Allocates a channel before the called user has answered.',
    mistaking('ACKI', 'ACK'),
  ),
  fault('gtc-after-ringing', 'Allocates a channel after 8 s of ringing.', ringsBriefly),
  hiddenFault(
    'waits-for-ready-unit',
    'Waits for off-hook from a unit that is ready.',
    mistaking('ACK', 'ACKI'),
  ),
  fault(
    'ignores-hook-signal',
    'Does not hear RQQ.',
    ignoring(({ name }) => name === 'RQQ'),
  ),
  fault('on-hook-answers', 'Takes on-hook for off-hook.', onHookAnswers),
  variant('repeats-alert', 'Repeats AHY while the called unit rings.', repeatsAlert, PROGRESS),
  variant('gtc-answers-off-hook', 'Answers off-hook with the GTC alone.', gtcAnswersOffHook, PROGRESS),
];

const ackbOnce = policies(({ refusalFor }) => {
  let count = 0;
  return {
    refusalFor: (reply, call) =>
      reply?.name === 'ACKB' && count++ > 0 ? new Refusal('ACKV', 1) : refusalFor(reply, call),
  };
});

const repeatsAckb = policies(({ refusalFor }) => ({
  refusalFor(reply, call) {
    const { transaction } = call;
    if (reply?.name === 'ACKB') transaction?.link.post(message('ACKB', transaction.idents));
    return refusalFor(reply, call);
  },
}));

const CALL_BACK = [
  fault(
    'ackb-as-ackv',
    "Reports the called unit's ACKB as a refusal.",
    replacing('ACKB', ({ fields }) => message('ACKV', { ...fields, QUAL: 1 })),
  ),
  fault('ackb-once', 'Passes on only the first ACKB.', ackbOnce),
  fault('ackb-for-busy', 'Promises a call-back from a unit that has refused.', mistaking('ACKV', 'ACKB')),
  fault(
    'call-back-wrong-status',
    'Passes on the cancellation of a call-back as a request for one.',
    rewriting('AHYQ', { STATUS: 0 }),
  ),
  fault(
    'call-back-unsent',
    'Confirms the cancellation of a call-back without passing it on.',
    ({ requests }) => requests.handle('RQQ', (transaction) => transaction.acknowledge('ACK', 0)),
  ),
  variant('repeats-ackb', 'Sends ACKB twice.', repeatsAckb, { clauses: ['MPT1347:C2.call-back'] }),
  variant('call-back-alone', 'Offers call-back without status calls.', undefined, {
    clauses: ['MPT1347:C2.call-back'],
    declare: ({ trunking }) => void delete trunking.options.statusCalls,
  }),
];

export const SET_UP_OPTION_VARIATIONS = [
  ...NON_STANDARD_DATA,
  ...CALL_QUEUEING,
  ...SET_UP_PROGRESS,
  ...CALL_BACK,
];
