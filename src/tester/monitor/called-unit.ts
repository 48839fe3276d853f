import { ACKNOWLEDGEMENTS, formatAddress, IPFIXI, sameAddress } from '../../codec/mpt1327';
import { calledIn, identsFor } from '../addressing';
import { SLOT_S } from '../timing';
import { type Allocation, allocations, isSamePair } from './allocations';
import { accessRequests } from './answers';
import { type CallKind, callsOf, requestBehind } from './call-kinds';
import { interprefixSetUps } from './interprefix-set-ups';
import { type Occasion, type Rule, wrong } from './rule';
import type { Scene } from './scene';

/** When a radio unit asked for the call. A line party's request is not on the air. */
function askedAtS(scene: Scene, { idents, gtc }: Allocation): number | undefined {
  if (idents.IDENT2 !== IPFIXI) return requestBehind(scene, idents, gtc.startS)?.startS;
  return scene
    .once(interprefixSetUps)
    .findLast(({ called, samis }) => sameAddress(called, calledIn(idents)) && samis.startS < gtc.startS)
    ?.samis.startS;
}

/** No check is needed in fall-back or an emergency, or of a unit that has asked for the same call (9.1.1.9). */
function isExempt(scene: Scene, { idents, gtc }: Allocation, fromS: number): boolean {
  const hasAsked = scene.once(accessRequests).some(({ message, startS }) => {
    const { PFIX, IDENT1, IDENT2 } = identsFor(message);
    const isCrossed = PFIX === idents.PFIX && IDENT1 === idents.IDENT2 && IDENT2 === idents.IDENT1;
    return startS > fromS && startS < gtc.startS && (isCrossed || message.name === 'RQE');
  });
  return hasAsked || scene.alohaBefore(gtc.channel, gtc.startS)?.name === 'ALHF';
}

function judgeCheck(scene: Scene, call: Allocation): Occasion | undefined {
  const { gtc, idents } = call;
  const called = calledIn(idents);
  const { taS, twS } = scene.trunking.timers;
  const previous = scene
    .once(allocations)
    .findLast(
      (other) =>
        other.gtc.channel === gtc.channel &&
        other.gtc.startS < gtc.startS &&
        isSamePair(other.idents, idents),
    );
  // Unless we heard the last call end, this GTC may be a repeat that rests on the same check.
  const fromS = Math.max(gtc.startS - Math.max(taS, twS), previous?.clear ? previous.gtc.endS : -Infinity);
  const checks = scene.sent({ name: 'AHY', fields: { ...idents, POINT: 0 } }, fromS, gtc.startS);
  const reply = scene
    .received({ name: ACKNOWLEDGEMENTS, fields: idents }, fromS, gtc.startS)
    .findLast(({ startS }) => checks.some(({ endS }) => startS > endS && startS < endS + 2 * SLOT_S));
  if (reply?.message.name === 'ACK' || reply?.message.name === 'ACKI') return true;
  const asksAgain = reply?.message.name === 'ACKB' && reply.message.fields.QUAL === 1;
  const sinceS = checks[0]?.startS ?? askedAtS(scene, call) ?? (scene.live ? 0 : undefined);
  if (asksAgain || sinceS === undefined || !scene.isTestUnit(called) || isExempt(scene, call, fromS))
    return undefined;
  const heardAll =
    scene.heardAllFrom(called, gtc.channel, sinceS, gtc.startS) &&
    scene.heardAllOn(gtc.channel, sinceS, gtc.startS);
  if (!heardAll) return undefined;
  if (checks.length === 0)
    return wrong(gtc, `AHY POINT=0 to ${formatAddress(called)} first`, 'with no such check');
  return wrong(
    gtc,
    'no GTC',
    reply ? `after the unit answered ${reply.message.name}` : 'though the unit never answered',
  );
}

export const calledUnitChecked = (kind: CallKind): Rule => ({
  name: `a radio unit is sent GTC for ${kind.name} only once it has accepted AHY`,
  source: 'MPT 1327 9.1.1.5',
  clauses: [kind.clause],
  *judge(scene) {
    for (const call of callsOf(scene, kind)) {
      const occasion = scene.site.includes(call.gtc.channel) ? judgeCheck(scene, call) : undefined;
      if (occasion) yield occasion;
    }
  },
});
