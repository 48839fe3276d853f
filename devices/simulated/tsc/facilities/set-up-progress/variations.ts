import {
  fieldOf,
  type Fields,
  HOOK_STATUS,
  matches,
  sameAddress,
  TSCI,
  withFields,
} from '../../../../../src/codec/mpt1327';
import { askCalledUnit } from '../../calls/availability';
import type { Call } from '../../model';
import { outcomeOf, unless } from '../../procedure';
import {
  breaks,
  fault,
  hiddenFault,
  ignoring,
  type Install,
  mistaking,
  policies,
  replacing,
  rewriting,
  variant,
} from '../../variations/tools';

const PROGRESS = { clauses: ['MPT1347:C2.set-up-progress'] };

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
  const getsGtc = ({ PFIX, IDENT2 }: Fields<'ACK'>): boolean =>
    [...tsc.calls].some(
      ({ called, sites, state }) =>
        sameAddress(called.address, { prefix: PFIX, ident: IDENT2 }) &&
        state !== 'queued' &&
        sites.length === 1 &&
        (state !== 'checking' || sites[0].freeChannel()),
    );
  replacing('ACK', (sent) =>
    isOffHook && sent.fields.IDENT1 === TSCI && getsGtc(sent.fields) ? undefined : sent,
  )(tsc);
};

const checksContactFirst = policies(({ ahoy, checkAvailability }, { policy }) => {
  const inFirstStage = new WeakSet<Call>();
  return {
    ahoy(call) {
      const [address, ...data] = ahoy(call);
      return [inFirstStage.has(call) ? withFields(address, { CHECK: 0 }) : address, ...data];
    },
    *checkAvailability(call) {
      const isChecked = call.called.kind === 'unit' && !call.called.sites[0].isInFallBack;
      if (isChecked && matches(ahoy(call)[0], { name: 'AHY', fields: { CHECK: 1 } })) {
        inFirstStage.add(call);
        const refusal = policy.refusalFor(yield* askCalledUnit(call), call);
        inFirstStage.delete(call);
        if (refusal) throw refusal;
      }
      yield* outcomeOf(checkAvailability(call));
    },
  };
});

export const SET_UP_PROGRESS_VARIATIONS = [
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
    breaks('C1.individual-calls'),
  ),
  fault(
    'ignores-hook-signal',
    'Does not hear RQQ.',
    ignoring(({ name }) => name === 'RQQ'),
  ),
  hiddenFault(
    'rings-on-after-cancel',
    'Acknowledges RQX, but goes on with a call whose called unit is ringing.',
    policies(({ cancel }, { calls }) => ({
      cancel: (cancellation, held) =>
        cancel(
          cancellation,
          held.filter(
            (one) => ![...calls].some(({ transaction, hasAlerted }) => transaction === one && hasAlerted),
          ),
        ),
    })),
    breaks('C1.call-cancellation'),
  ),
  fault('on-hook-answers', 'Takes on-hook for off-hook.', onHookAnswers, breaks('C2.status-calls')),
  variant('repeats-alert', 'Repeats AHY while the called unit rings.', repeatsAlert, PROGRESS),
  variant('gtc-answers-off-hook', 'Answers off-hook with the GTC alone.', gtcAnswersOffHook, PROGRESS),
  variant(
    'checks-contact-first',
    'Checks that the called unit is in radio contact with CHECK = 0, and only then that its user is ready (MPT 1327 9.1.1.5).',
    checksContactFirst,
  ),
];
