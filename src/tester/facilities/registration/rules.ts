import {
  ACKNOWLEDGEMENTS,
  addressBits,
  matches,
  nddBits,
  nddSubfield,
  REGI,
  sameAddress,
} from '../../../codec/mpt1327';
import { calledIn, callerIn } from '../../addressing';
import type { HeardAs } from '../../heard/transcript';
import { matchesAny } from '../../responses';
import { SLOT_S } from '../../timing';
import { wrong, type Rule } from '../../monitor/rule';
import type { Scene } from '../../monitor/scene';
import { isCcsc } from '../../monitor/slots';
import { isAccepted, replyTo, transactions } from '../../monitor/transactions';
import { transactionRules } from '../../monitor/transaction-rules';

const clauses = ['MPT1347:10'];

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

const acknowledgements: Rule = {
  name: 'a registration is acknowledged only by ACK with QUAL 0, ACKX, or ACKI with QUAL 1',
  source: 'MPT 1327 8.2.1.2',
  clauses,
  *judge(scene) {
    if (scene.declared && !scene.claims('registration')) return;
    const allowed = [
      { name: 'ACK', fields: { QUAL: 0 } },
      { name: 'ACKX' },
      { name: 'ACKI', fields: { QUAL: 1 } },
    ] as const;
    for (const heard of scene.sent({ name: ACKNOWLEDGEMENTS, fields: { IDENT1: REGI } })) {
      const { message, channel, startS } = heard;
      if (matchesAny(message, allowed)) {
        // A TSC without registration may well answer ACKX.
        if (scene.declared || message.name !== 'ACKX') yield true;
      } else if (scene.heardAllFrom(callerIn(message.fields), channel, startS - SLOT_S, startS)) {
        const isForRqx =
          scene.received({ name: 'RQX', fields: { IDENT1: REGI } }, -Infinity, startS).length > 0;
        if (!isForRqx) yield wrong(heard, 'ACK QUAL=0, ACKX or ACKI QUAL=1');
      }
    }
  },
};

const deniedUnit: Rule = {
  name: 'the unit that is to be denied is never registered',
  source: 'MPT 1347 10.2.1 ii, as declared',
  clauses,
  *judge(scene) {
    const denied = scene.trunking.options.registration?.deniedUnit;
    for (const transaction of transactions(scene, 'RQR')) {
      const { caller, outcome } = transaction;
      if (denied && outcome && sameAddress(caller, denied))
        yield !isAccepted(transaction) || wrong(outcome, 'ACKX');
    }
  },
};

const demandForm: Rule = {
  name: 'ALHR to one unit has N = 1, and its RQR is then accepted or denied outright',
  source: 'MPT 1327 8.3.1',
  clauses,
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
  name: 'a demanded registration is accepted only once the unit has sent RQR',
  source: 'MPT 1327 8.3.1',
  clauses,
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
  name: 'registration is not demanded when AREA or LA is zero',
  source: 'MPT 1347 10.2.2',
  clauses,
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

export const REGISTRATION_RULES = [
  ...transactionRules('RQR', clauses, { answer: 'MPT 1347 10.2.1', timeOut: 'MPT 1327 8.2.1.3' }),
  acknowledgements,
  deniedUnit,
  demandForm,
  acceptedWhenAsked,
  demandInArea,
];
