import { message } from '../../../../../src/codec/mpt1327';
import { Refusal } from '../../requests/refusal';
import { breaks, fault, mistaking, policies, replacing, rewriting, variant } from '../../variations/tools';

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

export const CALL_BACK_VARIATIONS = [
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
    breaks('C2.status-calls'),
  ),
  fault(
    'call-back-unsent',
    'Confirms the cancellation of a call-back without passing it on.',
    ({ requests }) => requests.handle('RQQ', (transaction) => transaction.acknowledge('ACK', 0)),
    breaks('C2.status-calls'),
  ),
  variant('repeats-ackb', 'Sends ACKB twice.', repeatsAckb, { clauses: ['MPT1347:C2.call-back'] }),
  variant('call-back-alone', 'Offers call-back without status calls.', undefined, {
    clauses: ['MPT1347:C2.call-back'],
    declare: ({ trunking }) => void delete trunking.options.statusCalls,
  }),
];
