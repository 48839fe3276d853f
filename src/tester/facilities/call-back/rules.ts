import { HOOK_STATUS, matches, type Message } from '../../../codec/mpt1327';
import { calledIn } from '../../addressing';
import { attempts, heardAllOf, replyTo, signallingFor } from '../../monitor/attempts';
import { wrong } from '../../monitor/rule';
import { optionRule } from '../../monitor/option-rule';

const isCallBack = (message: Message): boolean => matches(message, { name: 'ACKB', fields: { QUAL: 0 } });

/** ACKV with QUAL 0 says that the TSC heard no answer. Only a TSC that claims the option need pass ACKB on. */
const passedOn = optionRule('callBack', {
  name: 'the caller is sent ACKB with QUAL 0 if, and only if, the called unit has answered so',
  source: 'MPT 1327 9.1.1.4 and 9.1.1.5',
  *judge(scene) {
    for (const attempt of scene.once(attempts)) {
      const { request, conclusion, replies, isCrossed } = attempt;
      const reply = replies.at(-1)?.message;
      if (!reply || !conclusion || isCrossed || request.message.name === 'RQE') continue;
      if (matches(conclusion.message, { name: 'ACKV', fields: { QUAL: 0 } })) continue;
      if (isCallBack(reply) === isCallBack(conclusion.message)) {
        if (isCallBack(reply) || (scene.declared && reply.name === 'ACKV')) yield true;
      } else if (scene.declared && heardAllOf(scene, attempt, conclusion.startS)) {
        yield wrong(
          conclusion,
          isCallBack(reply) ? 'ACKB QUAL=0' : 'no ACKB',
          `after the unit answered ${reply.name}`,
        );
      }
    }
  },
});

const cancellation = optionRule('callBack', {
  name: "the cancellation of a call-back is confirmed only once the called unit has accepted AHYQ with STATUS '11111'",
  source: 'MPT 1327 9.2.1.7 c and 13.2.1',
  *judge(scene) {
    for (const attempt of scene.once(attempts)) {
      const { conclusion, idents, later } = attempt;
      const [rqq] = later;
      const fields = { ...idents, STATUS: HOOK_STATUS.onHook };
      if (
        !conclusion ||
        !isCallBack(conclusion.message) ||
        !rqq ||
        !matches(rqq.message, { name: 'RQQ', fields })
      )
        continue;
      const untilS = later.find(({ value }) => value !== rqq.value)?.startS ?? scene.endS;
      const sent = signallingFor(scene, idents, rqq.endS, untilS);
      const ahoys = sent.filter(({ message }) => message.name === 'AHYQ');
      const altered = ahoys.find(({ message }) => !matches(message, { name: 'AHYQ', fields }));
      const confirmed = sent.find(({ message }) => message.name === 'ACK');
      const isAccepted = ahoys
        .flatMap((ahoy) => replyTo(scene, ahoy, idents))
        .some(({ message, startS }) => message.name === 'ACK' && startS < (confirmed?.startS ?? Infinity));
      const breach = altered ?? (isAccepted ? undefined : confirmed);
      if (!breach) {
        if (ahoys.length > 0) yield true;
      } else if (scene.isTestUnit(calledIn(idents)) && heardAllOf(scene, attempt, breach.startS)) {
        yield wrong(breach, altered ? 'STATUS=31' : "the called unit's ACK to AHYQ first");
      }
    }
  },
});

export const CALL_BACK_RULES = [passedOn, cancellation];
