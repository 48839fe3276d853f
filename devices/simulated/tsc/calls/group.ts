import { type Address, ALLI, message, OPER } from '../../../../src/codec/mpt1327';
import type { Call, Party, Site, Tsc } from '../model';
import type { Procedure } from '../procedure';
import { invalidCall } from '../requests/refusal';

/** The TSC does not know who belongs to a group (9.1.1.11), so nobody is checked before the GTC. */
export function groupAt(address: Address, sites: Site[]): Party {
  return {
    kind: 'group',
    address,
    sites,
    alert(call) {
      if (!call.tsc.policy.carriesGroupCall(call)) throw invalidCall();
    },
  };
}

/** The caller has asked that the members should not be able to reply (5.5.3.1.1). */
export function isAnnouncement({ called, transaction }: Call): boolean {
  return called.kind === 'group' && transaction?.field('FLAG1') === 1;
}

/** Time for the members to retune, which may take 142 ms (9.2.2.5). */
const RETUNING_S = 0.25;

/** Stops a party's users from transmitting. A group's address spares the caller (9.1.2.3, 9.2.3.3 b). */
export function* disable(call: Call, { address }: Party): Procedure {
  yield* call.tsc.clock.sleep(RETUNING_S);
  if (call.state !== 'connected') return;
  const { prefix: PFIX, ident: IDENT1 } = address;
  for (const channel of call.channels) {
    channel.post(message('MAINT', { PFIX, IDENT1, CHAN: channel.chan, OPER: OPER.disableTransmission }));
  }
}

/** Every unit, whatever its prefix, on every site. */
export function everyone({ sites }: Tsc, prefix: number): Party {
  return { kind: 'group', address: { prefix, ident: ALLI }, sites: [...sites] };
}
