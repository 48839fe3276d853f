import { ACKNOWLEDGEMENTS, sameAddress } from '../../../codec/mpt1327';
import { callerIn, identsFor, respondent, type CallIdents } from '../../addressing';
import { during } from '../../heard/spans';
import type { Heard } from '../../heard/transcript';
import { SLOT_S } from '../../timing';
import { isSamePair } from '../../monitor/allocations';
import { accessRequests } from '../../monitor/answers';
import { C1 } from '../../monitor/clauses';
import { wrong, type Rule } from '../../monitor/rule';
import type { Scene } from '../../monitor/scene';

const TIMER_TOLERANCE = 0.1;
/** Our own sample clock may be this far out. */
const CLOCK_TOLERANCE = 0.002;

/** When the caller was last heard for its call, before a time. Its answer to AHY with POINT 1 restarts TW. */
function lastHeardS(scene: Scene, request: Heard, idents: CallIdents, beforeS: number): number {
  const checks = scene.sent({ name: ['AHY', 'AHYC'], fields: idents }, request.endS, beforeS);
  const replies = checks
    .filter(({ message }) => sameAddress(respondent(message)!, callerIn(idents)))
    .flatMap(({ endS, channel }) => during(channel.sound.return, endS + SLOT_S / 2, endS + SLOT_S));
  return Math.max(request.endS, ...replies.map(({ endS }) => endS));
}

export const waitingTime: Rule = {
  name: "nothing but AHYX is sent for a call once TW less 10 % has passed since the caller's last message",
  source: 'MPT 1327 9.1.1.10',
  clauses: [C1.conformity],
  *judge(scene) {
    const limitS = (1 - TIMER_TOLERANCE) * scene.trunking.timers.twS;
    const requests = scene.once(accessRequests);
    for (const [index, request] of requests.entries()) {
      const idents = identsFor(request.message);
      if (request.message.name !== 'RQS') continue;
      const again = requests.find((other, at) => at > index && isSamePair(identsFor(other.message), idents));
      const untilS = again?.startS ?? scene.endS;
      const signalling = scene.sent(
        { name: [...ACKNOWLEDGEMENTS, 'AHY', 'AHYC', 'GTC'], fields: idents },
        request.endS,
        untilS,
      );
      // Once the call is on the air, GTC may be repeated for units that come late.
      const upToGtc = signalling.findIndex(({ message }) => message.name === 'GTC') + 1 || signalling.length;
      const waitedS = ({ startS }: Heard): number => startS - lastHeardS(scene, request, idents, startS);
      const late = signalling
        .slice(0, upToGtc)
        .find((heard) => !heard.onTraffic && waitedS(heard) > limitS * (1 + CLOCK_TOLERANCE));
      if (!late) {
        if (signalling.length > 0) yield true;
      } else if (scene.heardAllFrom(callerIn(idents), request.channel, request.startS, late.startS)) {
        yield wrong(
          late,
          `nothing after ${limitS.toFixed(1)} s`,
          `${waitedS(late).toFixed(1)} s after the caller's last message`,
        );
      }
    }
  },
};
