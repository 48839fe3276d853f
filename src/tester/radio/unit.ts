import type { Trunking } from '../../bench/profile/trunking';
import type { Address, ExtendedAddress, Message } from '../../codec/mpt1327';
import type { Behaviour } from './behaviour';
import type { Request } from './request';
import type { Transmitter } from './transmitter';

/** What the parts of an emulated radio unit know of the whole. */
export interface Unit {
  readonly name: string;
  readonly address: Address;
  readonly groups: readonly Address[];
  readonly trunking: Trunking;
  readonly behaviour: Behaviour;
  readonly transmitter: Transmitter;
  readonly maintenance: Record<'PON' | 'PER' | 'IVAL' | 'ID', number>;
  readonly requests: readonly Request[];
  readonly dialled?: ExtendedAddress;
  /** What it says when it is asked whether its user is ready. */
  readonly readiness: Behaviour['whenCalled'];
  is(address: Address | undefined): boolean;
  obeys(command: Message<'GTC' | 'MOVE'>): boolean;
}
