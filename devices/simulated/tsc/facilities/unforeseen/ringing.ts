import {
  addressBits,
  HOOK_STATUS,
  matches,
  TSCI,
  withFields,
  DUMMYI,
  PABXI,
  PSTNGI,
} from '../../../../../src/codec/mpt1327';
import type { Transaction } from '../../model';
import { breaks, hiddenFault, ignoring, type Install, policies, rewriting } from '../../variations/tools';

const offHookForOldest: Install = ({ taps, calls }) => {
  taps.incoming.push((heard) => {
    const { message: signal } = heard;
    if (!matches(signal, { name: 'RQQ', fields: { IDENT1: TSCI, STATUS: HOOK_STATUS.offHook } }))
      return heard;
    const ringing = [...calls].filter(({ state, hasAlerted }) => state === 'checking' && hasAlerted);
    const sender = { prefix: signal.fields.PFIX, ident: signal.fields.IDENT2 };
    if (!ringing.some((call) => call.partyWith(sender))) return heard;
    const { prefix: PFIX, ident: IDENT2 } = ringing[0].called.address;
    return { ...heard, message: withFields(signal, { PFIX, IDENT2 }) };
  });
};

const ignoresLateHook: Install = (tsc) => {
  const calledOff = new Set<number>();
  tsc.events.on('sent', ([{ name, fields }]) => {
    if (name === 'AHYX') calledOff.add(addressBits({ prefix: fields.PFIX, ident: fields.IDENT1 }));
    if (name === 'AHY') calledOff.delete(addressBits({ prefix: fields.PFIX, ident: fields.IDENT1 }));
  });
  ignoring(
    (signal) =>
      matches(signal, { name: 'RQQ', fields: { IDENT1: TSCI, STATUS: Object.values(HOOK_STATUS) } }) &&
      calledOff.has(addressBits({ prefix: signal.fields.PFIX, ident: signal.fields.IDENT2 })),
  )(tsc);
};

const ringingOutlastsTw = policies(({ refusalFor, holdS }) => {
  const ringing = new WeakSet<Transaction>();
  return {
    refusalFor(reply, call) {
      if (reply?.name === 'ACKI' && call.transaction) ringing.add(call.transaction);
      return refusalFor(reply, call);
    },
    holdS: (transaction) => (ringing.has(transaction) ? Infinity : holdS(transaction)),
  };
});

const statusAnswersCall: Install = ({ taps, calls }) => {
  taps.incoming.push((heard) => {
    const { message: signal } = heard;
    if (signal.name !== 'RQQ') return heard;
    const { PFIX: prefix, IDENT1, IDENT2: ident, STATUS } = signal.fields;
    const isRinging = [...calls].some(
      (call) => call.state === 'checking' && call.partyWith({ prefix, ident }) === call.called,
    );
    if (!isRinging || IDENT1 !== TSCI || STATUS === HOOK_STATUS.onHook) return heard;
    return { ...heard, message: withFields(signal, { STATUS: HOOK_STATUS.offHook }) };
  });
};

export const RINGING_FAULTS = [
  hiddenFault(
    'off-hook-for-oldest-call',
    'With two units ringing, acknowledges and connects the one that rang first when the other goes off-hook (MPT 1327 13.1.1.1).',
    offHookForOldest,
    breaks('C2.set-up-progress', 'C1.mpt1327-conformity'),
  ),
  hiddenFault(
    'ignores-late-hook-signal',
    'Gives no response to a hook signal from a unit that missed the AHYX for its call (MPT 1327 13.1.1.1).',
    ignoresLateHook,
    breaks('C2.set-up-progress'),
  ),
  hiddenFault(
    'ringing-outlasts-tw',
    'Stops timing the caller while the called unit rings, and so sends it GTC after TW has run out (MPT 1327 9.1.1.10).',
    ringingOutlastsTw,
    breaks('C2.set-up-progress'),
  ),
  hiddenFault(
    'status-answers-call',
    'Takes any status but 31 that a ringing unit sends to the TSC for off-hook, and connects the call unanswered (MPT 1327 9.1.1.5).',
    statusAnswersCall,
    breaks('C2.set-up-progress'),
  ),
  hiddenFault(
    'line-call-ahyx-no-gateway',
    'The AHYX for a call that a telephone has given up has DUMMYI in place of the gateway (MPT 1327 5.5.3.2.3).',
    rewriting('AHYX', ({ fields }) =>
      fields.IDENT2 === PSTNGI || fields.IDENT2 === PABXI ? { IDENT2: DUMMYI } : {},
    ),
    breaks('C2.calls-from-pstn', 'C2.pabx-calls'),
  ),
];
