import { addressBits, PABXI } from '../../../../../src/codec/mpt1327';
import { breaks, hiddenFault, ignoring, type Install, policies } from '../../variations/tools';

const DUPLICATE_S = 3;

const cancelsFirstInQueue = policies(({ cancel }, { calls }) => ({
  cancel(cancellation, held) {
    const first = [...calls].find(
      ({ state, transaction }) =>
        state === 'queued' &&
        transaction?.ident1 === cancellation.ident1 &&
        transaction.caller.prefix === cancellation.caller.prefix,
    );
    cancel(cancellation, held.length > 0 && first?.transaction ? [first.transaction] : held);
  },
}));

const keepsExtensionCall = policies(({ cancel }) => ({
  cancel: (cancellation, held) =>
    cancel(
      cancellation,
      held.filter((request) => request.ident1 !== PABXI || !request.field('EXT')),
    ),
}));

const filtersRepeatedRqx: Install = (tsc) => {
  const cancelledS = new Map<number, number>();
  const { cancel } = tsc.policy;
  tsc.policy.cancel = (cancellation, held) => {
    if (held.length > 0) cancelledS.set(addressBits(cancellation.caller), tsc.clock.nowS);
    cancel(cancellation, held);
  };
  ignoring(({ name, fields }) => {
    if (name !== 'RQX') return false;
    const lastS = cancelledS.get(addressBits({ prefix: fields.PFIX, ident: fields.IDENT2 })) ?? -Infinity;
    return tsc.clock.nowS < lastS + DUPLICATE_S;
  })(tsc);
};

const rqxIgnoresPrefix = policies(({ cancel }, { requests }) => ({
  cancel(cancellation) {
    const { caller, ident1 } = cancellation;
    cancel(
      cancellation,
      [...requests.held].filter((held) => held.caller.ident === caller.ident && held.ident1 === ident1),
    );
  },
}));

export const CANCELLATION_FAULTS = [
  hiddenFault(
    'cancels-first-in-queue',
    'Lets RQX cancel the oldest queued call to the same party, whoever asked for it, and sets up the cancelled one (MPT 1327 9.1.1.8).',
    cancelsFirstInQueue,
    breaks('C1.call-cancellation'),
  ),
  hiddenFault(
    'keeps-cancelled-extension-call',
    'Does not match RQX with PABXI to a waiting short-form PABX call, which it goes on to set up (MPT 1327 5.5.3.1.3).',
    keepsExtensionCall,
    breaks('C2.pabx-calls'),
  ),
  hiddenFault(
    'filters-repeated-rqx',
    'Drops as a duplicate the RQX that a unit repeats when it has missed the response to its cancellation (MPT 1327 9.1.1.8).',
    filtersRepeatedRqx,
    breaks('C1.call-cancellation'),
  ),
  hiddenFault(
    'rqx-ignores-prefix',
    'Lets RQX drop the queued call of a unit that has the same idents under another prefix, well inside the declared queue time (MPT 1327 9.1.1.8).',
    rqxIgnoresPrefix,
    breaks('C1.call-cancellation', 'C2.call-queueing'),
  ),
];
