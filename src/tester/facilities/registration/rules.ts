import {
  ACKNOWLEDGEMENTS,
  addressBits,
  matches,
  nddBits,
  nddSubfield,
  REGI,
  sameAddress,
} from '../../../codec/mpt1327';
import { calledIn } from '../../addressing';
import type { HeardAs } from '../../heard/transcript';
import { eachTransaction } from '../../monitor/judge/each';
import { replyTo } from '../../monitor/judge/follow';
import { isAccepted } from '../../monitor/judge/transaction';
import { experienced, type Rule, wrong } from '../../monitor/rule';
import type { Scene } from '../../monitor/scene';
import { isCcsc } from '../../monitor/slots';
import { SLOT_S } from '../../timing';

const clause = 'MPT1347:10';

/** With M = 20 the address may be a group's, so it counts only if it is known to be a unit's. */
function demands(scene: Scene): HeardAs<'ALHR'>[] {
  const registering = new Set(
    scene.received({ name: 'RQR' }).map(({ message }) => addressBits(calledIn(message.fields))),
  );
  return scene.sent({ name: 'ALHR', fields: { M: 20 } }).filter(({ message: { fields } }) => {
    // A group's members register under their own addresses.
    return scene.isTestUnit(calledIn(fields)) || registering.has(addressBits(calledIn(fields)));
  });
}

const deniedUnit: Rule = {
  name: 'the unit that is to be denied is never registered',
  source: 'MPT 1347 10.2.1 ii, as declared',
  clause,
  effect: 'misleads',
  judge: eachTransaction(['registration'], (transaction, { trunking }) => {
    const denied = trunking.options.registration?.deniedUnit;
    const { caller, outcome } = transaction;
    return denied && outcome && sameAddress(caller, denied)
      ? !isAccepted(transaction) || wrong(outcome, 'ACKX')
      : undefined;
  }),
};

const demandForm: Rule = {
  effect: 'misleads',
  name: 'ALHR to one unit has N = 1, and its RQR is then accepted or denied outright',
  source: 'MPT 1327 8.3.1',
  clause,
  *judge(scene) {
    for (const demand of scene.once(demands)) {
      const { PFIX, IDENT1: IDENT2, N } = demand.message.fields;
      yield N === 1 || wrong(demand, 'N=1');
      const reply = replyTo(scene, demand);
      // A unit that was trying to register anyway sends its RQR as a random access (8.3.2.1 a2).
      const earlier = scene.received(
        { name: 'RQR', fields: { PFIX, IDENT1: IDENT2 } },
        demand.startS - scene.trunking.timers.tjS,
        demand.startS,
      );
      const [answer] = scene.sent(
        { name: ACKNOWLEDGEMENTS, fields: { PFIX, IDENT1: REGI, IDENT2 } },
        demand.endS,
        demand.endS + 18 * SLOT_S,
      );
      if (reply?.message.name !== 'RQR' || !answer) continue;
      if (matches(answer.message, { name: ['ACK', 'ACKX'], fields: { QUAL: 0 } })) yield true;
      else if (earlier.length === 0) yield wrong(answer, 'ACK QUAL=0 or ACKX QUAL=0');
    }
  },
};

const acceptedWhenAsked: Rule = {
  effect: 'misleads',
  name: 'a demanded registration is accepted only once the unit has sent RQR',
  source: 'MPT 1327 8.3.1',
  clause,
  *judge(scene) {
    for (const { message, channel, startS, endS } of scene.once(demands)) {
      const { PFIX, IDENT1 } = message.fields;
      const { tjS } = scene.trunking.timers;
      const [ack] = scene.sent(
        { name: 'ACK', fields: { PFIX, IDENT1: REGI, IDENT2: IDENT1, QUAL: 0 } },
        endS,
        endS + 18 * SLOT_S,
      );
      if (
        !ack ||
        scene.received({ name: 'RQR', fields: { PFIX, IDENT1 } }, startS - tjS, ack.startS).length > 0
      )
        yield true;
      else if (scene.heardAllFrom(calledIn(message.fields), channel, startS, ack.startS))
        yield wrong(ack, 'no ACK', 'though the unit sent no RQR');
    }
  },
};

const demandInArea: Rule = {
  effect: 'misleads',
  name: 'registration is not demanded when AREA or LA is zero',
  source: 'MPT 1347 10.2.2',
  clause,
  *judge(scene) {
    const { la } = scene.trunking;
    if (la === undefined) return;
    for (const demand of scene.once(demands)) {
      const sys = demand.channel.words.filter(isCcsc).findLast(({ startS }) => startS < demand.startS)
        ?.message.fields.SYS;
      if (sys === undefined || la > nddBits(sys)) continue;
      yield nddSubfield(sys, la) !== 0 || wrong(demand, 'no demand', la === 0 ? 'with LA 0' : 'in AREA 0');
    }
  },
};

export const isRecorded = experienced({
  name: 'an accepted registration is in the record',
  source: 'MPT 1347 10.2.1',
  clause,
});

export const REGISTRATION_RULES = [deniedUnit, demandForm, acceptedWhenAsked, demandInArea, isRecorded];
