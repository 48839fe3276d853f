import { serve } from '../../../../../src/bench/controls/control';
import { readStatus } from '../../../../../src/bench/controls/subscribers';
import { addressBits, parseAddress, TSCI } from '../../../../../src/codec/mpt1327';
import type { Transaction } from '../../model';
import type { OptionModule } from '../../option-module';
import { perTsc } from '../../per-tsc';
import type { Procedure } from '../../procedure';
import { relayStatus } from '../../requests/delivery';

/** The last status that each unit sent to the TSC. */
export const statusLogOf = perTsc(() => new Map<number, number>());

/** 13.1.1. */
function* takeStatus(transaction: Transaction): Procedure {
  statusLogOf(transaction.tsc).set(addressBits(transaction.caller), transaction.field('STATUS'));
  yield* transaction.acknowledge('ACK', 0);
}

export const statusCalls: OptionModule<'statusCalls'> = (tsc, { toTsc, toUnits }) => {
  tsc.requests.handle('RQQ', (transaction) => {
    if (transaction.ident1 === TSCI) return toTsc ? takeStatus(transaction) : undefined;
    return toUnits ? relayStatus(transaction) : undefined;
  });
  tsc.addControls(
    serve(readStatus, ({ unit }) => String(statusLogOf(tsc).get(addressBits(parseAddress(unit))) ?? 'none')),
  );
};
