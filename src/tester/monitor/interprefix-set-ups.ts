import { type Address, IPFIXI, readSamis, sameAddress } from '../../codec/mpt1327';
import { callerIn, type CallIdents, identsFor } from '../addressing';
import type { Heard } from '../heard/transcript';
import { SLOT_S } from '../timing';
import { accessRequests } from './answers';
import { isOfKind, KINDS, requestBehind } from './call-kinds';
import type { Scene } from './scene';

export interface InterprefixSetUp {
  /** As in messages to the caller. */
  idents: CallIdents;
  called: Address;
  samis: Heard;
  /** When the caller made its next request. */
  untilS: number;
}

/** Each called address that was given for a Simple call. Use it through `scene.once`. */
export function interprefixSetUps(scene: Scene): InterprefixSetUp[] {
  return scene.sent({ name: 'AHYC', fields: { IDENT1: IPFIXI, DESC: 0 } }).flatMap((ahyc) => {
    const { PFIX, IDENT1, IDENT2 } = ahyc.message.fields;
    const idents = { PFIX, IDENT1, IDENT2 };
    const samis = scene
      .received({ name: 'SAMIS' }, ahyc.endS, ahyc.endS + SLOT_S)
      .find(({ channel }) => channel === ahyc.channel);
    const given = samis && readSamis(samis.message);
    const isSimple = !ahyc.onTraffic && requestBehind(scene, idents, ahyc.startS)?.message.name === 'RQS';
    if (!samis || given?.kind !== 'interprefix' || !isSimple) return [];
    if (!isOfKind(scene, KINDS.interprefix, idents, ahyc.startS)) return [];
    const next = scene
      .once(accessRequests)
      .find(
        ({ message, startS }) =>
          startS > samis.startS && sameAddress(callerIn(identsFor(message)), callerIn(idents)),
      );
    return [{ idents, called: given.address, samis, untilS: next?.startS ?? scene.endS }];
  });
}
