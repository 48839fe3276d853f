import {
  DUMMYI,
  fieldOf,
  isReservedIdent,
  matches,
  REGI,
  reservedFields,
  SDMI,
  WAIT_SLOTS,
} from '../../../../../src/codec/mpt1327';
import type { Call } from '../../model';
import { type Procedure, unless } from '../../procedure';
import { breaks, fault, hiddenFault, ignoring, type Install, policies } from '../../variations/tools';

const crashesOnUnknown: Install = ({ events, taps }) => {
  events.on('heard', ({ message: { name } }) => {
    if (name === 'RESERVED' || name === 'SPARE') taps.incoming.push(() => undefined);
  });
};

const servesReservedIdents: Install = ({ hooks, sites }) => {
  for (let ident = DUMMYI; ident < 2 ** 13; ident++) {
    if (ident !== DUMMYI && !isReservedIdent(ident)) continue;
    hooks.gateways.set(ident, ({ caller }) => ({ kind: 'group', address: { ...caller, ident }, sites }));
  }
};

function* keepsAcknowledging({ tsc, transaction }: Call): Procedure {
  while (transaction) {
    yield* transaction.acknowledge('ACKQ', 1);
    yield* tsc.clock.sleep(3);
  }
}

export const REQUEST_FAULTS = [
  hiddenFault(
    'serves-gateway-idents',
    'Allocates a channel for a call to REGI or SDMI.',
    ({ hooks, sites }) => {
      for (const ident of [REGI, SDMI])
        hooks.gateways.set(ident, ({ caller }) => ({ kind: 'group', address: { ...caller, ident }, sites }));
    },
  ),
  hiddenFault(
    'crashes-on-spare-values',
    'Hears nothing more after a request with FLAG2 set.',
    ({ events, taps }) => {
      events.on('heard', ({ message: heard }) => {
        if (matches(heard, { name: 'RQE', fields: { EXT: 0, FLAG2: 1 } }))
          taps.incoming.push(() => undefined);
      });
    },
  ),
  fault(
    'late-response',
    'Answers one slot after the last that WAIT allows.',
    policies(({ WT }) => ({ responseDelaySlots: WAIT_SLOTS[WT] + 1 })),
  ),
  fault(
    'heeds-reserved-fields',
    'Ignores a message in which a reserved field is set.',
    ignoring((received) =>
      reservedFields(received, 'return').some((field) => fieldOf(received, field) !== 0),
    ),
    breaks('C1.individual-calls', 'C1.call-cancellation'),
  ),
  fault(
    'ignores-rqd',
    'Invites RQD, and does not answer it.',
    ignoring(({ name }) => name === 'RQD'),
  ),
  fault('accepts-rqd', 'Queues RQD, without claiming standard data.', ({ requests }) =>
    requests.handle('RQD', (transaction) => transaction.acknowledge('ACKQ', 0)),
  ),
  fault(
    'serves-reserved-ident',
    'Allocates a channel for a call to DUMMYI or a reserved ident.',
    servesReservedIdents,
  ),
  fault(
    'signals-after-tw',
    'Never times a queued call out, and goes on acknowledging it.',
    policies(({ holdUp }) => ({
      holdS: () => Infinity,
      whenHeldUp: (call) => unless(() => !holdUp(call), keepsAcknowledging(call)),
    })),
    breaks('C2.call-queueing'),
  ),
  hiddenFault(
    'crashes-on-unknown',
    'Hears nothing more after a reserved or spare message.',
    crashesOnUnknown,
  ),
];
