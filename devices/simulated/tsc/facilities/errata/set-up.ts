import { LINE_READINGS, LINES } from '../../../../../src/bench/controls/lines';
import {
  DUMMYI,
  HOOK_STATUS,
  IPFIXI,
  PABXI,
  PSTNGI,
  TSCI,
  withFields,
} from '../../../../../src/codec/mpt1327';
import { invalidCall } from '../../requests/refusal';
import { onLines } from '../../variations/lines';
import { breaks, hiddenFault, ignoring, type Install, policies } from '../../variations/tools';

const servesLineTwins = policies(({ amalgamate }) => ({
  amalgamate: (call, twin) =>
    twin.caller.kind === 'line' && twin.state === 'queued' ? false : amalgamate(call, twin),
}));

const servesTwinsOnTwoSites = policies(({ amalgamate }) => ({
  amalgamate(call, twin) {
    const isElsewhere = twin.transaction && twin.transaction.link !== call.transaction?.link;
    return isElsewhere && twin.state === 'queued' ? false : amalgamate(call, twin);
  },
}));

const ignoresEngagedCaller = ignoring(({ name, fields }, { kind, tsc }) => {
  if (name !== 'RQS' || kind !== 'control') return false;
  return [...tsc.calls].some(
    (call) =>
      call.state === 'connected' &&
      call.partyWith({ prefix: fields.PFIX, ident: fields.IDENT2 }) &&
      call.transaction?.field('IDENT1') !== fields.IDENT1 &&
      !call.partyWith({ prefix: fields.PFIX, ident: fields.IDENT1 }),
  );
});

const queuesBeforeAddress: Install = ({ hooks }) => {
  hooks.admission.push(function* (transaction) {
    const { request, ident1, link } = transaction;
    const isExtended = !transaction.field('EXT') && [IPFIXI, PABXI, PSTNGI].includes(ident1);
    if (request.name !== 'RQS' || link.kind !== 'control' || !isExtended) return;
    if (!link.site.freeChannel()) yield* transaction.acknowledge('ACKQ', 0);
  });
};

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

const lineCallNeverTimesOut = policies(({ whenHeldUp }) => ({
  whenHeldUp: (call, reason) => (call.transaction ? whenHeldUp(call, reason) : undefined),
}));

const refusesFirstExtension: Install = ({ hooks }) => {
  hooks.admission.push((transaction) => {
    if (transaction.field('EXT') && transaction.field('IDENT1') === DUMMYI) throw invalidCall();
  });
};

const operatorOnFirstExchange = onLines({
  route: (line, number) => [number === LINE_READINGS.operator ? LINES.exchange(1) : line, number],
});

export const SET_UP_FAULTS = [
  hiddenFault(
    'line-twins-both-served',
    'Accepts and sets up both of two queued speech calls between a radio unit and a line unit (MPT 1327 9.1.1.9).',
    servesLineTwins,
    breaks('C2.line-unit-calls'),
  ),
  hiddenFault(
    'two-site-twins-both-served',
    'Accepts and sets up both of two queued speech calls between the same units if they were requested on different sites (MPT 1327 9.1.1.9).',
    servesTwinsOnTwoSites,
    breaks('C2.two-base-calls'),
  ),
  hiddenFault(
    'deaf-to-engaged-caller',
    'Gives no response to an RQS for a new call from a unit whose Disconnect messages were lost, while its old call is still up (MPT 1327 9.1.1.1).',
    ignoresEngagedCaller,
    breaks('C1.individual-calls'),
  ),
  hiddenFault(
    'ackq-before-address',
    'With no channel free, answers an extended addressing RQS with ACKQ before it has the full address (MPT 1327 9.1.1.2).',
    queuesBeforeAddress,
    breaks('C2.call-queueing'),
  ),
  hiddenFault(
    'status-answers-call',
    'Takes any status but 31 that a ringing unit sends to the TSC for off-hook, and connects the call unanswered (MPT 1327 9.1.1.5).',
    statusAnswersCall,
    breaks('C2.set-up-progress'),
  ),
  hiddenFault(
    'line-call-queues-for-ever',
    'Runs no queue timer for a call from a line, and connects it long after the declared queue time (MPT 1327 9.1.1.10).',
    lineCallNeverTimesOut,
    breaks('C2.call-queueing'),
  ),
  hiddenFault(
    'first-extension-is-dummy',
    'Takes IDENT1 = 0 for DUMMYI although EXT is 1, and so refuses a call to extension 1000 (MPT 1347 8.2.1 ii).',
    refusesFirstExtension,
    breaks('C2.pabx-calls'),
  ),
  hiddenFault(
    'operator-on-first-exchange',
    'Calls the operator of the first PABX, whichever one FLAG1 and FLAG2 select (MPT 1347 8.2.1 ii).',
    operatorOnFirstExchange,
    breaks('C2.pabx-calls'),
  ),
];
