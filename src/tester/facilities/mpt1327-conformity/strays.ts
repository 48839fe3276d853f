import { INCI, IPFIXI, isAcknowledgement, isRequest, REGI } from '../../../codec/mpt1327';
import { calledIn, callerIn } from '../../addressing';
import { between } from '../../heard/spans';
import type { Heard } from '../../heard/transcript';
import { C1 } from '../../monitor/clauses';
import { hasIdents, identsIn } from '../../monitor/judge/attribution';
import { circumstancesOf, facilitiesOf } from '../../monitor/judge/each';
import { accountOf } from '../../monitor/judge/follow';
import { madeByIdent, ownersOf } from '../../monitor/judge/lookup';
import { describeSent, identsToCalled } from '../../monitor/judge/transaction';
import { type Rule, wrong } from '../../monitor/rule';

/** A TSC may answer a message that it cannot place, or that reached it damaged, for this long. */
const ODDITY_S = 3;

export const noStrays: Rule = {
  name: 'the TSC signals about no call or transaction that nobody asked for',
  source: 'MPT 1327 5.4, 5.5.2.1 and 5.5.3.2',
  clause: C1.conformity,
  effect: 'misleads',
  *judge(scene) {
    const { transactions, strays } = accountOf(scene);
    for (const { signalling } of transactions) if (signalling.length > 0) yield true;
    const misaddressed = transactions.flatMap(({ misaddressed, request }) =>
      [...misaddressed.keys()].filter(
        (heard) => request && isAcknowledgement(heard.message) && (heard.onTraffic || isAnswered(heard)),
      ),
    );
    for (const heard of [...strays, ...misaddressed]) {
      const { message, channel, startS } = heard;
      const idents = identsIn(heard)!;
      const isFromGateway = idents.IDENT2 === IPFIXI || idents.IDENT2 === INCI;
      const unit =
        isFromGateway || ownersOf(scene, heard).at(0)?.misaddressed.has(heard)
          ? calledIn(idents)
          : message.name === 'HEAD'
            ? { prefix: message.fields.PFIX2, ident: idents.IDENT2 }
            : callerIn(idents);
      // AHYX only tells a unit to stop waiting, and a registration that nobody sent has a rule of its own.
      if (message.name === 'AHYX' || idents.IDENT1 === REGI || (isFromGateway && !scene.live)) continue;
      if (!scene.isTestUnit(unit) && !scene.isTestUnit(callerIn(idents))) continue;
      const earlier = madeByIdent(scene, idents.IDENT2).filter((one) => one.isWhole && one.startS < startS);
      // A TSC that misaddresses its GTCs has been charged with that.
      if (message.name === 'GTC' && earlier.some((one) => one.misaddressed.size > 0)) continue;
      // What began before we listened is not known.
      const fromS = scene.live ? startS - ODDITY_S : startS - 1.1 * scene.trunking.timers.twS;
      const isOdd = between(scene.returned, startS - ODDITY_S, startS).some(
        ({ message: sent, doubtful, clashed }) =>
          (doubtful && !clashed) ||
          ['SPARE', 'RESERVED'].includes(sent.name) ||
          (!isRequest(sent) &&
            !isAcknowledgement(sent) &&
            sent.name !== 'MAINT' &&
            message.name === 'ACKX') ||
          (sent.name === 'RQX' && message.name !== 'GTC'),
      );
      const isMissedCall =
        message.name === 'AHYQ' &&
        earlier.some((one) => one.service === 'call' && hasIdents(idents, identsToCalled(one)));
      if (
        isOdd ||
        isMissedCall ||
        (fromS < 0 && !(scene.live && earlier.length > 0)) ||
        !scene.heardAllFrom(unit, channel, fromS, startS)
      )
        continue;
      const last = earlier.at(-1);
      yield {
        ...wrong(heard, 'no such message', 'which fits no request'),
        sent: last ? describeSent(last, startS) : 'no request',
        way: isAcknowledgement(message) ? 'an acknowledgement' : 'a call or message',
        facilities: last && last.service !== 'registration' ? facilitiesOf(scene, last) : [],
        provokedBy: last && circumstancesOf(last),
      };
    }

    /** Until a random access request has had a valid response, a wrong one is for the rule on responses. */
    function isAnswered(heard: Heard): boolean {
      const owner = ownersOf(scene, heard)[0];
      return owner.signalling.some((other) => other.startS < heard.startS && !owner.misaddressed.has(other));
    }
  },
};
