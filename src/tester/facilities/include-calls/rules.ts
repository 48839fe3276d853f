import { ACKNOWLEDGEMENTS, formatPattern, INCI, isUserIdent, matches } from '../../../codec/mpt1327';
import { calledIn, callerIn, identsFor, identsOf } from '../../addressing';
import { during } from '../../heard/spans';
import type { HeardAs } from '../../heard/transcript';
import { matchesAny } from '../../responses';
import { INCLUDE_TIMER_S, SLOT_S } from '../../timing';
import { allocations, type Allocation } from '../../monitor/allocations';
import { accessRequests } from '../../monitor/answers';
import { replyTo } from '../../monitor/attempts';
import {
  includeRequests,
  includesNear,
  judgeIncludeAnswers,
  requestsIn,
  type IncludeRequest,
} from '../../monitor/includes';
import { wrong } from '../../monitor/rule';
import type { Scene } from '../../monitor/scene';
import { includeClearDown } from './clear-down';
import { optionRule, SETTLED_S, UNIT_REFUSALS } from '../../monitor/option-rule';

/** TI less the 10 % by which a unit's timer may run short, and a little for our own clock. */
const WAITING_S = 0.9 * INCLUDE_TIMER_S * 1.002;
/** How long after an Include request the control channel is watched for what comes of it. */
const FOLLOWING_S = 2 * INCLUDE_TIMER_S;

/** Each short addressing request for a party that is new to a call and that nobody else has asked for. */
function* invitations(
  scene: Scene,
): Generator<{ call: Allocation; request: IncludeRequest; sent: HeardAs<'AHY' | 'GTC'>[] }> {
  for (const call of scene.once(allocations).filter(({ idents }) => idents.IDENT2 !== INCI)) {
    for (const request of requestsIn(scene, call)) {
      const { PFIX, IDENT1 } = identsFor(request.message);
      if (!isUserIdent(IDENT1) || [call.idents.IDENT1, call.idents.IDENT2].includes(IDENT1)) continue;
      const [fromS, toS] = [request.endS, request.endS + FOLLOWING_S];
      const isSought = scene.once(accessRequests).some(({ message, startS }) => {
        return (
          startS > fromS - scene.trunking.timers.twS && startS < toS && identsFor(message).IDENT1 === IDENT1
        );
      });
      const sent = scene.sent({ name: ['AHY', 'GTC'], fields: { PFIX, IDENT1 } }, fromS, toS);
      if (!isSought) yield { call, request, sent: sent.filter(({ onTraffic }) => !onTraffic) };
    }
  }
}

export const includeAnswered = optionRule('includeCalls', {
  name: 'RQS and RQX on a traffic channel get a valid response between bit 52 and NT',
  source: 'MPT 1327 6.1.2.2, 11.1.1 and 11.1.6',
  judge: (scene) => judgeIncludeAnswers(scene, scene.once(includeRequests)),
});

const namesInci = optionRule('includeCalls', {
  name: "AHY and GTC to an included party have INCI in IDENT2, and the GTC names the call's channel",
  source: 'MPT 1327 11.1.5 and 11.1.8',
  *judge(scene) {
    for (const { call, sent } of invitations(scene)) {
      for (const heard of sent) {
        const { name, fields } = heard.message;
        const isHere = name === 'GTC' && heard.channel === call.gtc.channel;
        const wanted = {
          name,
          fields: { IDENT2: INCI, ...(isHere && { CHAN: call.gtc.message.fields.CHAN }) },
        };
        if (matchesAny(heard.message, [wanted])) yield true;
        else if (scene.isTestUnit(calledIn(fields)) && heard.startS < call.endS)
          yield wrong(heard, formatPattern(wanted));
      }
    }
  },
});

const heedsRefusal = optionRule('includeCalls', {
  name: 'a unit that has refused an Include call is not sent to the channel',
  source: 'MPT 1327 11.1.4 and 11.1.5',
  needs: 'a TSC that checks the unit that it is to include',
  *judge(scene) {
    for (const { sent } of invitations(scene)) {
      const gtc = sent.find(({ message }) => message.name === 'GTC');
      const ahoy = sent.findLast(
        ({ message, startS }) => message.name === 'AHY' && startS < (gtc?.startS ?? Infinity),
      );
      const [reply] = ahoy ? replyTo(scene, ahoy, identsOf(ahoy.message.fields)) : [];
      if (!reply || !matchesAny(reply.message, UNIT_REFUSALS)) continue;
      if (!scene.heardAllOn(reply.channel, reply.startS, gtc?.startS ?? reply.endS + SETTLED_S)) continue;
      yield !gtc || wrong(gtc, 'no GTC', `after the unit answered ${reply.message.name}`);
    }
  },
});

/** ACK with QUAL 0 says that the cancellation came too late (11.2.6 b). */
const heedsCancellation = optionRule('includeCalls', {
  name: 'no party is sent to the channel once the cancellation of its Include call has been confirmed',
  source: 'MPT 1327 11.1.6',
  needs: 'an Include request that the TSC is still holding when it is cancelled',
  *judge(scene) {
    for (const { request, sent } of invitations(scene)) {
      const [outcome] = scene
        .sent(
          { name: ['ACK', 'ACKX', 'ACKV'], fields: identsFor(request.message) },
          request.endS,
          request.endS + FOLLOWING_S,
        )
        .filter(({ channel }) => channel === request.channel);
      if (!outcome || !matches(outcome.message, { name: 'ACK', fields: { QUAL: 1 } })) continue;
      const gtc = sent.find(({ message }) => message.name === 'GTC');
      const untilS = gtc?.startS ?? outcome.endS + SETTLED_S;
      const isAskedAgain = includesNear(scene, request, outcome.startS, untilS).some(
        ({ message }) => message.name === 'RQS',
      );
      if (untilS < outcome.endS || isAskedAgain || !scene.heardAllOn(request.channel, request.startS, untilS))
        continue;
      if (!gtc) yield true;
      else if (
        scene.heardAllFrom(callerIn(identsFor(request.message)), request.channel, request.startS, untilS)
      ) {
        yield wrong(gtc, 'no GTC', 'after ACK had confirmed the cancellation');
      }
    }
  },
});

const timeOut = optionRule('includeCalls', {
  name: 'the including unit is sent nothing for its request once TI less 10 % has passed since its last message',
  source: 'MPT 1327 11.1.7',
  *judge(scene) {
    for (const request of scene.once(includeRequests)) {
      const { channel, endS } = request;
      const idents = identsFor(request.message);
      const untilS = includesNear(scene, request, endS, Infinity)[0]?.startS ?? scene.endS;
      const sent = scene
        .sent({ name: [...ACKNOWLEDGEMENTS, 'AHY', 'AHYC'], fields: idents }, endS, untilS)
        .filter(
          (heard) =>
            heard.channel === channel &&
            heard.onTraffic &&
            !matches(heard.message, { name: 'AHY', fields: { POINT: 0 } }),
        );
      let lastHeardS = endS;
      const late = sent.find((heard) => {
        if (heard.startS - lastHeardS > WAITING_S) return true;
        const isDemand = heard.message.name === 'AHY' || heard.message.name === 'AHYC';
        const replies = isDemand
          ? during(channel.sound.return, heard.endS + SLOT_S / 2, heard.endS + SLOT_S)
          : [];
        lastHeardS = Math.max(lastHeardS, ...replies.map((reply) => reply.endS));
        return false;
      });
      if (late && scene.heardAllFrom(callerIn(idents), channel, request.startS, late.startS)) {
        yield wrong(
          late,
          `nothing after ${WAITING_S.toFixed(1)} s`,
          `${(late.startS - lastHeardS).toFixed(1)} s after the unit's last message`,
        );
      } else if (!late && sent.length > 0 && untilS > lastHeardS + INCLUDE_TIMER_S) yield true;
    }
  },
});

export const INCLUDE_CALL_RULES = [
  includeAnswered,
  namesInci,
  heedsRefusal,
  heedsCancellation,
  timeOut,
  includeClearDown,
];
