// Ways into the account, so that a rule need not search hours of it.
import { type Address, addressBits } from '../../../codec/mpt1327';
import type { Heard } from '../../heard/transcript';
import type { Scene } from '../scene';
import { accountOf } from './follow';
import type { Transaction } from './transaction';

function indexBy<K>(keysOf: (transaction: Transaction) => K[]): (scene: Scene) => Map<K, Transaction[]> {
  return (scene) => {
    const index = new Map<K, Transaction[]>();
    for (const transaction of accountOf(scene).transactions) {
      for (const key of keysOf(transaction))
        if (!index.get(key)?.push(transaction)) index.set(key, [transaction]);
    }
    return index;
  };
}

const byCaller = indexBy(({ caller }) => [caller.ident]);
const byCalled = indexBy(({ called }) => (called ? [addressBits(called)] : []));
const byMessage = indexBy<Heard>(({ signalling, cancellations }) => [...signalling, ...cancellations]);

/** Of any prefix, oldest first. */
export const madeByIdent = (scene: Scene, ident: number): Transaction[] =>
  scene.once(byCaller).get(ident) ?? [];

export const madeFor = (scene: Scene, called: Address): Transaction[] =>
  scene.once(byCalled).get(addressBits(called)) ?? [];

/** Those that a message of the TSC's, or an RQX, belongs to. */
export const ownersOf = (scene: Scene, heard: Heard): Transaction[] => scene.once(byMessage).get(heard) ?? [];
