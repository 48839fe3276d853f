import { readEmergencyLog } from '../../../../../src/bench/controls/calls';
import { serve } from '../../../../../src/bench/controls/control';
import { addressBits, parseAddress } from '../../../../../src/codec/mpt1327';
import { serveCall } from '../../calls/set-up';
import type { Call, HoldUp, Transaction, Tsc } from '../../model';
import type { OptionModule } from '../../option-module';
import type { Procedure } from '../../procedure';
import { invalidCall } from '../../requests/refusal';

/** Nothing but AHY or GTC may come before ACKE (10.1.1). No unit has arranged a special mode of service (10.1). */
function* serveEmergency(transaction: Transaction): Procedure {
  yield* transaction.acknowledge('ACKE', 0);
  if (!transaction.field('EXT') && transaction.field('FLAG2')) throw invalidCall();
  yield* serveCall(transaction);
}

/** The calls that stand in the way: those of its parties, or the oldest on each site that has no free channel. */
function obstacles(call: Call, reason: HoldUp): Call[] {
  const ordinary = [...call.tsc.calls].filter(({ state, E }) => state === 'connected' && !E);
  if (reason === 'party')
    return ordinary.filter((other) => call.parties.some(({ address }) => other.partyWith(address)));
  return call.sites
    .filter((site) => !site.freeChannel())
    .flatMap(
      (site) => ordinary.find(({ channels }) => channels.some((channel) => channel.site === site)) ?? [],
    );
}

/** Every request is logged, whatever comes of it. */
function keepLog(tsc: Tsc): void {
  const callsBy = new Map<number, number>();
  tsc.hooks.admission.unshift(({ isEmergency, caller }) => {
    if (isEmergency) callsBy.set(addressBits(caller), 1 + (callsBy.get(addressBits(caller)) ?? 0));
  });
  tsc.addControls(
    serve(readEmergencyLog, ({ caller }) => String(callsBy.get(addressBits(parseAddress(caller))) ?? 0)),
  );
}

export const emergencyCalls: OptionModule<'emergencyCalls'> = (tsc, { preEmpts }) => {
  tsc.requests.handle('RQE', serveEmergency);
  keepLog(tsc);
  if (!preEmpts) return;
  const { whenHeldUp } = tsc.policy;
  tsc.policy.whenHeldUp = (call, reason) => {
    const preEmpted = call.E ? obstacles(call, reason) : [];
    for (const other of preEmpted) other.clear();
    return preEmpted.length > 0 ? undefined : whenHeldUp(call, reason);
  };
};
