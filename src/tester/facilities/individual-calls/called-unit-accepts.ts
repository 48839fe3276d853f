import { ACKNOWLEDGEMENTS, type Pattern } from '../../../codec/mpt1327';
import { calledIn, identsOf } from '../../addressing';
import { matchesAny } from '../../responses';
import { SLOT_S } from '../../timing';
import { C1 } from '../../monitor/clauses';
import { wrong, type Rule } from '../../monitor/rule';
import { setUps } from '../../monitor/set-ups';

const REFUSALS: readonly Pattern[] = [{ name: ['ACKX', 'ACKV'] }, { name: 'ACKB', fields: { QUAL: 0 } }];

/** A unit that has asked for the same call itself is in radio contact, whatever it did about the AHY. */
export const calledUnitAccepts: Rule = {
  name: 'no channel is allocated unless the called unit has answered and has not refused',
  source: 'MPT 1327 9.1.1.5',
  clauses: [C1.individualCalls],
  *judge(scene) {
    for (const { gtc, checks, isCrossed } of scene.once(setUps)) {
      const [first] = checks;
      if (!first || isCrossed || !first.channel.hasReturn) continue;
      const idents = identsOf(first.message.fields);
      const reply = scene
        .received({ name: ACKNOWLEDGEMENTS, fields: idents }, first.endS, gtc.startS)
        .findLast(({ startS }) => checks.some(({ endS }) => startS > endS && startS < endS + 2 * SLOT_S));
      const heardAll = checks.every(({ channel }) =>
        scene.heardAllFrom(calledIn(idents), channel, first.startS, gtc.startS),
      );
      if (reply && !matchesAny(reply.message, REFUSALS)) yield true;
      else if (heardAll && scene.heardAllOn(gtc.channel, first.startS, gtc.startS)) {
        yield wrong(
          gtc,
          'no GTC',
          reply ? `after the unit answered ${reply.message.name}` : 'though the unit never answered',
        );
      }
    }
  },
};
