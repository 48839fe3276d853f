import { type Address, formatAddress, formatPattern, IPFIXI, sameAddress } from '../../../codec/mpt1327';
import { calledIn, callerIn, type CallIdents } from '../../addressing';
import { isGroup } from '../../declared-parties';
import { KINDS } from '../../monitor/call-kinds';
import { type InterprefixSetUp, interprefixSetUps } from '../../monitor/interprefix-set-ups';
import { type Rule, wrong } from '../../monitor/rule';
import type { Scene } from '../../monitor/scene';

/** The standard recommends the next slot for the second GTC, and sets no limit. */
const SECOND_GTC_S = 5;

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
