import { callerIn, identsFor, identsOf } from '../addressing';
import { between } from '../heard/spans';
import { matchesAny, validResponses } from '../responses';
import { SLOT_S } from '../timing';
import { isSamePair } from './allocations';
import { accessRequests, type HeardRequest } from './answers';
import { type Occasion, wrong } from './rule';
import type { Scene } from './scene';

/** The call may go ahead if the other unit has asked for it too, or if the caller asks again. */
export function* judgeCancellations(
  scene: Scene,
  applies: (held: HeardRequest) => boolean,
): Generator<Occasion> {
  const requests = scene.once(accessRequests);
  for (const rqx of scene.received({ name: 'RQX' })) {
    const idents = identsOf(rqx.message.fields);
    const valid = validResponses(rqx.message);
    const [confirmed] = between(scene.forward, rqx.endS, rqx.endS + 17 * SLOT_S).filter(({ message }) =>
      matchesAny(message, valid),
    );
    const asked = requests.filter(
      ({ message }) => message.name !== 'RQX' && isSamePair(identsFor(message), idents),
    );
    const held = asked.findLast(({ startS }) => startS < rqx.startS);
    if (!confirmed || !held || rqx.onTraffic || !applies(held)) continue;
    const untilS = asked.find(({ startS }) => startS > rqx.startS)?.startS ?? scene.endS;
    const isCrossed = asked.some(
      ({ message, startS }) => startS < untilS && identsFor(message).IDENT2 !== idents.IDENT2,
    );
    const [gtc] = scene.sent({ name: 'GTC', fields: idents }, held.endS, untilS);
    if (isCrossed || (gtc && gtc.startS < confirmed.startS)) continue;
    if (!gtc) yield true;
    else if (scene.heardAllFrom(callerIn(idents), rqx.channel, rqx.startS, gtc.startS)) {
      yield wrong(gtc, 'no GTC', `after ${confirmed.message.name} had confirmed the cancellation`);
    }
  }
}
