import {
  formatAddress,
  formatPattern,
  IPFIXI,
  readSamis,
  sameAddress,
  type Address,
} from '../../../../codec/mpt1327';
import { calledIn, callerIn, identsFor, type CallIdents } from '../../../addressing';
import { isGroup } from '../../../declared-parties';
import type { Heard } from '../../../heard/transcript';
import { SLOT_S } from '../../../timing';
import { accessRequests } from '../../answers';
import { isOfKind, KINDS, requestBehind } from '../../call-kinds';
import { wrong, type Rule } from '../../rule';
import type { Scene } from '../../scene';

/** The standard recommends the next slot for the second GTC, and sets no limit. */
const SECOND_GTC_S = 5;

interface InterprefixSetUp {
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

/** Signalling to the called party does not name the caller, so it can be put down to one only if there is no other. */
function soleSetUps(scene: Scene): InterprefixSetUp[] {
  const all = scene.once(interprefixSetUps);
  return all.filter(({ idents, called, samis, untilS }) =>
    all.every((other) => {
      const overlaps = other.samis.startS < untilS && other.untilS > samis.startS;
      const isRival = [other.called, callerIn(other.idents)].some((party) => sameAddress(party, called));
      return !overlaps || !isRival || sameAddress(callerIn(other.idents), callerIn(idents));
    }),
  );
}

const toCalled = ({ prefix, ident }: Address): CallIdents => ({
  PFIX: prefix,
  IDENT1: ident,
  IDENT2: IPFIXI,
});

export const gtcForEachParty: Rule = {
  name: 'an interprefix call has a GTC for each party, with IPFIXI and the same channel',
  source: 'MPT 1327 5.4 and 9.1.1.12',
  clauses: [KINDS.interprefix.clause],
  *judge(scene) {
    for (const { idents, called, samis, untilS } of soleSetUps(scene)) {
      const wanted = [idents, toCalled(called)].map((fields) => ({ name: 'GTC', fields }) as const);
      const found = wanted.map((pattern) =>
        scene.sent(pattern, samis.endS, untilS).find(({ channel }) => channel === samis.channel),
      );
      const [forCaller, forCalled] = found;
      const first = forCaller ?? forCalled;
      // A party that the profile does not list may be a line unit, or on another site.
      const isHere = scene.isTestUnit(called) || isGroup(scene.trunking, called);
      if (forCaller && forCalled) {
        const { CHAN } = forCaller.message.fields;
        yield forCalled.message.fields.CHAN === CHAN || wrong(forCalled, `CHAN=${CHAN}, as for the caller`);
      } else if (first && isHere && first.endS + SECOND_GTC_S <= untilS) {
        if (!scene.heardAllOn(samis.channel, samis.endS, first.endS + SECOND_GTC_S)) continue;
        yield wrong(first, formatPattern(wanted[found.indexOf(undefined)]), 'and no GTC for the other party');
      }
    }
  },
};

export const callingAddress: Rule = {
  name: "an address that is appended to the AHY of an interprefix call is the caller's",
  source: 'MPT 1327 9.1.1.5',
  clauses: [KINDS.interprefix.clause],
  *judge(scene) {
    for (const { idents, called, samis, untilS } of soleSetUps(scene)) {
      const [ahoy] = scene.sent({ name: 'AHY', fields: { ...toCalled(called), AD: 1 } }, samis.endS, untilS);
      const appended = ahoy?.data[0];
      if (appended?.name !== 'AHY_DATA' || !('PFIX2' in appended.fields)) continue;
      const { PFIX2: prefix = 0, IDENT2: ident = 0 } = appended.fields;
      if (sameAddress({ prefix, ident }, callerIn(idents))) yield true;
      else if (scene.isTestUnit(calledIn(ahoy.message.fields))) {
        yield wrong(
          ahoy,
          formatAddress(callerIn(idents)),
          `with ${formatAddress({ prefix, ident })} appended`,
        );
      }
    }
  },
};
