import { HOOK_STATUS, TSCI } from '../../../../../src/codec/mpt1327';
import type { OptionModule } from '../../option-module';
import { relayStatus } from '../../requests/delivery';
import { Refusal } from '../../requests/refusal';

/** Passes on the called unit's ACKB (9.1.1.4), and the status by which the caller withdraws (9.2.1.7 c). */
export const callBack: OptionModule<'callBack'> = ({ policy, requests }) => {
  const { refusalFor } = policy;
  policy.refusalFor = (reply, call) =>
    reply?.name === 'ACKB' ? new Refusal('ACKB', 0) : refusalFor(reply, call);
  requests.handle('RQQ', (transaction) => {
    const isCancellation = transaction.field('STATUS') === HOOK_STATUS.onHook && transaction.ident1 !== TSCI;
    return isCancellation ? relayStatus(transaction) : undefined;
  });
};
