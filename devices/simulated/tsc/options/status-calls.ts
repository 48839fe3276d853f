import { serve } from '../../../../src/bench/controls/control';
import { readStatus } from '../../../../src/bench/controls/subscribers';
import {
  addressBits,
  IPFIXI,
  isUserIdent,
  message,
  parseAddress,
  TSCI,
  type Address,
  type Message,
} from '../../../../src/codec/mpt1327';
import type { Procedure } from '../procedure';
import { calledParty } from '../requests/called-party';
import { invalidCall } from '../requests/refusal';
import type { Transaction } from '../requests/transaction';
import { deliver } from './delivery';
import type { OptionModule } from './index';
import { perTsc } from './per-tsc';

/** The last status that each unit sent to the TSC. */
export const statusLogOf = perTsc(() => new Map<number, number>());

/** MPT 1327 5.5.3.2.7. */
function statusAhoy(caller: Address, called: Address, STATUS: number): Message[] {
  const ahyq = (IDENT2: number): Message =>
    message('AHYQ', { PFIX: called.prefix, IDENT1: called.ident, IDENT2, STATUS });
  if (caller.prefix === called.prefix) return [ahyq(caller.ident)];
  return [ahyq(IPFIXI), message('AHYQ_DATA', { PFIX: caller.prefix, IDENT2: caller.ident })];
}

/** 13.2.1. A line unit takes its status at once. */
export function* relayStatus(transaction: Transaction): Procedure {
  const { tsc, caller, ident1 } = transaction;
  if (!isUserIdent(ident1) && ident1 !== IPFIXI) throw invalidCall();
  const called = yield* calledParty(transaction);
  if (called.kind === 'group') throw invalidCall();
  if (called.kind === 'unit')
    yield* deliver(tsc, called, statusAhoy(caller, called.address, transaction.field('STATUS')));
  yield* transaction.acknowledge('ACK', 0);
}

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
