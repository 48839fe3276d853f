import type { Address } from '../../../../src/codec/mpt1327';
import { invalidCall } from '../requests/refusal';
import type { Site } from '../site';
import type { Call } from './call';
import type { Party } from './party';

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
