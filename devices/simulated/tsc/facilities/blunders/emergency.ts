import { matches, message } from '../../../../../src/codec/mpt1327';
import type { Link } from '../../model';
import { breaks, hiddenFault, type Install, policies, replacing } from '../../variations/tools';

const repeatGetsAckq = policies(({ whenHeldUp }) => ({
  whenHeldUp(call, reason) {
    const { transaction } = call;
    if (transaction?.isEmergency) {
      const { idents: fields } = transaction;
      const isPaidBy = transaction.isPaidBy.bind(transaction);
      transaction.standIn = () => message('ACKQ', { ...fields, QUAL: reason === 'party' ? 1 : 0 });
      transaction.isPaidBy = (sent) => isPaidBy(sent) || matches(sent, { name: 'ACKQ', fields });
    }
    return whenHeldUp(call, reason);
  },
}));

const keepsShortData: Install = ({ requests }) => {
  const receive = requests.receive.bind(requests);
  requests.receive = (heard, link, handler) => {
    const spared = [...requests.held].filter(
      ({ request }) => heard.message.name === 'RQE' && request.name === 'RQC',
    );
    for (const transaction of spared) requests.held.delete(transaction);
    receive(heard, link, handler);
    for (const transaction of spared) requests.held.add(transaction);
  };
};

const logsOnConnection: Install = ({ hooks, events, trunking }) => {
  // The log is the first of the admission steps.
  const log = trunking.options.emergencyCalls && hooks.admission.shift();
  events.on('connected', ({ transaction }) => void (transaction && log?.(transaction)));
};

const preEmptsWithOneClear = policies(({ whenHeldUp }, tsc) => {
  const clearsLeft = new WeakMap<Link, number>();
  replacing('CLEAR', (clear, link) => {
    const left = clearsLeft.get(link) ?? Infinity;
    clearsLeft.set(link, left - 1);
    return left > 0 ? clear : undefined;
  })(tsc);
  return {
    whenHeldUp(call, reason) {
      const connected = [...tsc.calls].filter(({ state }) => state === 'connected');
      const outcome = whenHeldUp(call, reason);
      for (const { state, channels } of connected)
        if (state === 'clearing') for (const channel of channels) clearsLeft.set(channel, 1);
      return outcome;
    },
  };
});

export const EMERGENCY_FAULTS = [
  hiddenFault(
    'repeated-rqe-gets-ackq',
    'Answers the repeat of an RQE whose call is waiting with ACKQ, and not with ACKE (MPT 1327 10.1.1).',
    repeatGetsAckq,
    breaks('C2.emergency-calls'),
  ),
  hiddenFault(
    'emergency-keeps-short-data',
    'Goes on signalling to a unit about its short data message after that unit has sent RQE (MPT 1327 10.1.3).',
    keepsShortData,
    breaks('C2.emergency-calls'),
  ),
  hiddenFault(
    'failed-emergency-unlogged',
    'Logs an emergency call only when it is connected, and so none that fails or is cancelled (MPT 1347 C.2).',
    logsOnConnection,
    breaks('C2.emergency-calls'),
  ),
  hiddenFault(
    'pre-emption-one-clear',
    'Sends a single CLEAR to a call that it pre-empts (MPT 1327 9.1.2.6).',
    preEmptsWithOneClear,
    breaks('C2.emergency-calls'),
  ),
];
