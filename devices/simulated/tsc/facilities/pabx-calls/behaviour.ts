import { LINE_READINGS, LINES } from '../../../../../src/bench/controls/lines';
import { EXTENSION_OFFSET, OPERATOR_IDENT, PABXI } from '../../../../../src/codec/mpt1327';
import { linesOf } from '../../lines/lines';
import type { Party, Transaction } from '../../model';
import type { OptionModule } from '../../option-module';
import { demandAddress } from '../../requests/called-party';
import { invalidCall } from '../../requests/refusal';

const GATEWAY = { prefix: 0, ident: PABXI };

/** MPT 1347 8.2.1 ii. */
export const pabxCalls: OptionModule<'pabxCalls'> = (tsc, settings) => {
  const lines = linesOf(tsc);

  function numberFor(ident: number): string {
    if (ident < OPERATOR_IDENT) return String(ident + EXTENSION_OFFSET).slice(-settings.extensionDigits);
    if (ident === OPERATOR_IDENT && settings.operator) return LINE_READINGS.operator;
    throw invalidCall();
  }

  function extensionFor(transaction: Transaction): Party {
    const exchange = 1 + 2 * transaction.field('FLAG1') + transaction.field('FLAG2');
    if (!settings.exchanges.includes(exchange)) throw invalidCall();
    return lines.outgoing(GATEWAY, LINES.exchange(exchange), numberFor(transaction.field('IDENT1')));
  }

  lines.callers.set(LINES.pabx, GATEWAY);
  tsc.hooks.gateways.set(PABXI, function* (transaction) {
    if (transaction.field('EXT')) return extensionFor(transaction);
    if (settings.longNumber === undefined) throw invalidCall();
    const called = yield* demandAddress(transaction);
    if (called.kind !== 'pabx' || called.digits === '') throw invalidCall();
    return lines.outgoing(GATEWAY, LINES.pabx, called.digits);
  });
};
