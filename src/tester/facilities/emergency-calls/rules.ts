import { ACKNOWLEDGEMENTS, matches, type Message, type Pattern } from '../../../codec/mpt1327';
import { callerIn, identsFor } from '../../addressing';
import { between } from '../../heard/spans';
import { matchesAny, validResponses } from '../../responses';
import { attempts, heardAllOf, signallingFor } from '../../monitor/attempts';
import { wrong } from '../../monitor/rule';
import { basicRules, callsOf, optionRule, SETTLED_S, type CallKind } from '../../monitor/option-rule';

const TO_CALLER: readonly Pattern[] = [
  { name: [...ACKNOWLEDGEMENTS, 'AHYC', 'GTC'] },
  { name: 'AHY', fields: { POINT: 1 } },
];

/** FLAG2 asks for a special mode of service, whose procedures are not standard (MPT 1327 10). */
const isStandard = ({ name, fields }: Message): boolean =>
  name === 'RQE' && (fields.EXT === 1 || fields.FLAG2 === 0);

const EMERGENCY_CALL: CallKind = {
  option: 'emergencyCalls',
  noun: 'an emergency call',
  includes: ({ request }) => isStandard(request.message),
};

/** Before the response, an AHY may be for the unit's previous call to the same party. */
const emergencyBit = optionRule('emergencyCalls', {
  name: 'every AHY for an emergency call has E = 1',
  source: 'MPT 1327 10.1.6',
  needs: 'a TSC that makes an availability check for an emergency call',
  *judge(scene) {
    for (const attempt of callsOf(scene, EMERGENCY_CALL)) {
      const valid = validResponses(attempt.request.message);
      const answeredS =
        attempt.signalling.find(({ message }) => matchesAny(message, valid))?.startS ?? Infinity;
      for (const heard of between(attempt.signalling, answeredS, Infinity)) {
        if (heard.message.name !== 'AHY') continue;
        if (heard.message.fields.E === 1) yield true;
        else if (heardAllOf(scene, attempt, heard.startS, [callerIn])) yield wrong(heard, 'E=1');
      }
    }
  },
});

/** The response shows that the TSC has received the RQE. */
const previousCall = optionRule('emergencyCalls', {
  name: 'a unit whose RQE has been answered is sent nothing more for its previous call',
  source: 'MPT 1327 10.1.3',
  *judge(scene) {
    for (const previous of scene.once(attempts)) {
      const { idents, later, conclusion, isCrossed } = previous;
      const [rqe] = later;
      if (!rqe || conclusion || isCrossed || !matches(rqe.message, { name: 'RQE' })) continue;
      const valid = validResponses(rqe.message);
      const response = signallingFor(scene, identsFor(rqe.message), rqe.endS, Infinity).find(({ message }) =>
        matchesAny(message, valid),
      );
      const untilS =
        later.find(({ message }) => identsFor(message).IDENT1 === idents.IDENT1)?.startS ?? Infinity;
      if (!response || untilS < response.startS) continue;
      const stray = signallingFor(scene, idents, response.endS, untilS).find(({ message }) =>
        matchesAny(message, TO_CALLER),
      );
      if (stray && heardAllOf(scene, previous, stray.startS, [callerIn])) {
        yield wrong(stray, 'nothing for that call', 'after RQE had been answered');
      } else if (!stray && heardAllOf(scene, previous, response.endS + SETTLED_S, [])) yield true;
    }
  },
});

export const EMERGENCY_CALL_RULES = [emergencyBit, previousCall, ...basicRules(EMERGENCY_CALL)];
