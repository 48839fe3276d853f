import { message, sameAddress, TSCI, withFields } from '../../../../../src/codec/mpt1327';
import type { Tsc } from '../../model';
import { until } from '../../procedure';
import { isInCall } from '../../requests/delivery';
import { fault, hiddenFault, replacing, rewriting, variant } from '../../variations/tools';
import { statusLogOf } from './behaviour';

const ROWS = { clauses: ['MPT1347:C2.status-calls', 'MPT1347:C2.short-data'] };

/** Tells the caller of a status or of short data that it was delivered, whatever became of it. */
const alwaysSucceeds = replacing(['ACKX', 'ACKV'], (sent, { tsc }) => {
  const caller = { prefix: sent.fields.PFIX, ident: sent.fields.IDENT2 };
  const held = [...tsc.requests.held].find((transaction) => sameAddress(transaction.caller, caller));
  return held && ['RQQ', 'RQC'].includes(held.request.name)
    ? message('ACK', { ...sent.fields, QUAL: 0 })
    : sent;
});

function corruptCallingAddress({ taps }: Tsc): void {
  taps.outgoing.push((words) =>
    words.map((word) =>
      word.name === 'AHYQ_DATA' ? withFields(word, { IDENT2: word.fields.IDENT2 + 1 }) : word,
    ),
  );
}

function holdForEngagedUnit(tsc: Tsc): void {
  tsc.hooks.screening.push(function* (transaction, called) {
    if (!['RQQ', 'RQC'].includes(transaction.request.name) || !isInCall(tsc, called)) return;
    yield* transaction.acknowledge('ACKQ', 1);
    yield* until(() => !isInCall(tsc, called));
    // The unit has yet to hear CLEAR and come back.
    yield* tsc.clock.sleep(1);
  });
}

export const STATUS_CALLS_VARIATIONS = [
  fault(
    'status-changed',
    'Relays a status with its last bit inverted.',
    rewriting('AHYQ', ({ fields }) => ({ STATUS: fields.STATUS ^ 1 })),
  ),
  hiddenFault(
    'status-wrong-caller',
    "Gives the wrong caller's address after an interprefix AHYQ.",
    corruptCallingAddress,
  ),
  hiddenFault('status-not-recorded', 'Acknowledges a status to the TSC, and loses it.', (tsc) => {
    tsc.events.on('sent', () => statusLogOf(tsc).clear());
  }),
  hiddenFault(
    'refuses-status-to-tsc',
    'Refuses every status that is addressed to it.',
    replacing('ACK', (ack) => (ack.fields.IDENT1 === TSCI ? message('ACKX', ack.fields) : ack)),
  ),
  fault(
    'undelivered-acknowledged',
    'Reports success for a status or short data that was not accepted.',
    alwaysSucceeds,
  ),
  hiddenFault('status-to-group', 'Acknowledges a status to a group as delivered.', alwaysSucceeds),
  variant(
    'holds-messages',
    'Holds a status or short data for a unit that is in a call, with ACKQ.',
    holdForEngagedUnit,
    ROWS,
  ),
  variant(
    'silent-on-failure',
    'Leaves a caller to time out when its message cannot be delivered.',
    replacing('ACKV', ({ fields }) => message('ACKI', { ...fields, QUAL: 1 })),
    ROWS,
  ),
];
