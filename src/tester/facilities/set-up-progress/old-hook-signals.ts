import { ACKNOWLEDGEMENTS, HOOK_STATUS, matches, sameAddress, TSCI } from '../../../codec/mpt1327';
import { broken, eachTransaction, optionRule } from '../../monitor/judge/each';
import { accountOf, ANSWER_S } from '../../monitor/judge/follow';
import { sentFor } from '../../monitor/judge/transaction';
import { SLOT_S } from '../../timing';

/** The TSC may have chosen its next message before it had read the RQQ. */
const CROSSING_S = 2 * SLOT_S;

/** The unit would take such an acknowledgement for one about the new call. */
export const oldHookSignals = optionRule('setUpProgress', {
  name: 'a hook signal is not acknowledged once its unit has been sent AHY for a new call',
  source: 'MPT 1327 9.1.1.5',
  effect: 'misleads',
  judge: eachTransaction(['status'], (signal, scene) => {
    const { request, caller, transmissions, untilS } = signal;
    const hook = { name: 'RQQ', fields: { IDENT1: TSCI, STATUS: Object.values(HOOK_STATUS) } } as const;
    if (!request || !matches(request.message, hook)) return undefined;
    const sentS = transmissions[transmissions.length - 1].endS;
    const calls = accountOf(scene).transactions.filter(
      ({ service, called }) => service === 'call' && called && sameAddress(called, caller),
    );
    // An AHY that does not name its caller is put down to every call that waits, so it may be the old call's.
    const old = calls
      .filter(({ offers }) => offers.some(({ demand }) => demand.startS < sentS + CROSSING_S))
      .flatMap(({ signalling }) => signalling);
    const ahoy = calls
      .flatMap(({ offers }) => offers.map(({ demand }) => demand))
      .find((demand) => !old.includes(demand) && demand.startS < untilS);
    if (!ahoy) return undefined;
    const acks = sentFor(signal, { name: ACKNOWLEDGEMENTS }).filter(({ startS }) => startS > sentS);
    // The response that the RQQ is owed is not a further one.
    const further = acks.slice(acks[0]?.startS < sentS + ANSWER_S ? 1 : 0);
    const late = further.find(({ startS }) => startS > ahoy.startS && startS < untilS);
    return (
      !late ||
      broken(scene, signal, late, {
        expected: 'no acknowledgement',
        remark: 'after AHY for a new call',
        facilities: [],
      })
    );
  }),
});
