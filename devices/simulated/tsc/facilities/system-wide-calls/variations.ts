import { ALLI } from '../../../../../src/codec/mpt1327';
import { neverIdle } from '../../variations/calls';
import { fault, hiddenFault, policies, rewriting, rows, variant } from '../../variations/tools';
import { systemWideCalls } from './behaviour';

const allCallWaits = policies(({ holdUp }, { calls }) => ({
  holdUp(call) {
    const isBusy = [...calls].some(({ state }) => state === 'connected');
    return call.called.address.ident === ALLI && isBusy ? 'channel' : holdUp(call);
  },
}));

const allCallPreEmpts = policies(({ whenHeldUp }, { calls }) => ({
  whenHeldUp(call, reason) {
    if (call.called.address.ident !== ALLI) return whenHeldUp(call, reason);
    for (const other of calls) other.clear();
  },
}));

export const SYSTEM_WIDE_CALLS_VARIATIONS = [
  hiddenFault(
    'all-call-to-one-group',
    'Sends the GTC of a system-wide call to a group in place of ALLI.',
    rewriting('GTC', ({ fields }, { tsc }) =>
      fields.IDENT1 === ALLI ? { IDENT1: tsc.trunking.groups[0].ident } : {},
    ),
  ),
  hiddenFault(
    'all-call-never-idle',
    'Leaves a silent system-wide call on the air.',
    neverIdle(({ called }) => called.address.ident === ALLI),
  ),
  fault('all-call-from-anyone', 'Lets a barred unit make a system-wide call.', (tsc) =>
    systemWideCalls(tsc, { fromLines: true }),
  ),
  variant(
    'all-call-waits',
    'Holds a system-wide call until all other calls have ended.',
    allCallWaits,
    rows('system-wide'),
  ),
  variant(
    'all-call-pre-empts',
    'Clears other calls to make way for a system-wide call.',
    allCallPreEmpts,
    rows('system-wide'),
  ),
];
