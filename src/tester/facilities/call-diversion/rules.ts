import { divertedKind, DIVERTI, fieldOf, formatExtendedAddress, formatIdent } from '../../../codec/mpt1327';
import { isGroup, isLineUnit } from '../../declared-parties';
import type { Heard, HeardAs } from '../../heard/transcript';
import { broken, eachTransaction, optionRule } from '../../monitor/judge/each';
import {
  addressGiven,
  gatewayOf,
  hasJoined,
  isAccepted,
  type Transaction,
} from '../../monitor/judge/transaction';
import type { Rule } from '../../monitor/rule';
import { rowOf } from '../../plans/facilities';
import { matchesAny } from '../../responses';
import { destinationIn, isDestination } from './destinations';
import { ledgerOf } from './ledger';

/** A TSC may acknowledge a request before it has looked its called party up, but not hold it for longer than this. */
const LOOKING_UP_S = 2;

const fullInformation: Rule = {
  name: 'a complex diversion is accepted only once the TSC has every address',
  source: 'MPT 1327 12.1.5',
  clause: rowOf('callDiversion'),
  effect: 'misleads',
  judge: eachTransaction(['diversion'], (transaction, scene) => {
    const { request, outcome } = transaction;
    const needed = [
      gatewayOf(transaction)?.ident,
      fieldOf(request!.message, 'FLAG2') ? DIVERTI : undefined,
    ].filter((ident) => ident !== undefined);
    const lacking = needed.find((ident) => !addressGiven(transaction, ident, outcome?.startS));
    if (!outcome || !isAccepted(transaction) || lacking === undefined) return needed.length > 0 || undefined;
    const expected = `SAMIS in answer to AHYC with ${formatIdent(lacking)} first`;
    return broken(scene, transaction, outcome, { expected, remark: 'without that address' });
  }),
};

const noChains = optionRule('callDiversion', {
  name: 'a diversion to a unit that is itself diverted is refused, if that is declared',
  source: 'MPT 1347 11.12.1',
  effect: 'misleads',
  judge: eachTransaction(['diversion'], (transaction, scene) => {
    if (!scene.trunking.options.callDiversion?.chains.includes('refused') || !transaction.outcome)
      return undefined;
    if (!scene.once(ledgerOf).chains.has(transaction)) return true;
    return broken(scene, transaction, transaction.outcome, {
      expected: 'a refusal',
      remark: 'though the destination was itself diverted',
    });
  }),
});

/** The first message which shows that the TSC is treating the call as any other. */
function goingOn({ signalling, outcome }: Transaction, endS: number): Heard | undefined {
  const isHeld = ({ startS }: Heard): boolean => (outcome?.startS ?? endS) > startS + LOOKING_UP_S;
  return signalling.find(
    (heard) =>
      matchesAny(heard.message, [
        { name: ['GTC', 'AHYQ', 'HEAD', 'ACKB'] },
        { name: 'AHY', fields: { POINT: 0 } },
        { name: 'ACK', fields: { QUAL: 0 } },
        { name: 'ACKV', fields: { QUAL: 1 } },
      ]) ||
      (heard.message.name === 'ACKQ' && isHeld(heard)),
  );
}

const divertedCalls: Rule = {
  name: 'a call gets ACKT with the destination for as long as a diversion stands, and no longer',
  source: 'MPT 1327 9.1.1.4, MPT 1347 8.3 and 11.12.1',
  clause: rowOf('callDiversion'),
  effect: 'disrupts',
  judge: eachTransaction(['call', 'include', 'status', 'data'], (transaction, scene) => {
    const { request, called, outcome, startS, twin } = transaction;
    const isOurs =
      called &&
      (scene.isTestUnit(called) || isGroup(scene.trunking, called) || isLineUnit(scene.trunking, called));
    const ackt = outcome?.message.name === 'ACKT' ? (outcome as HeardAs<'ACKT'>) : undefined;
    const telling = ackt ?? goingOn(transaction, scene.endS);
    if (!request || !isOurs || !telling) return undefined;
    const { to, fromS } = scene
      .once(ledgerOf)
      .during(called, divertedKind(request.message), startS, telling.startS);
    if (to === 'unknown' || (twin && !ackt) || hasJoined(transaction)) return undefined;
    if (to === 'nowhere' && !ackt) return fromS < startS || undefined;

    const given = ackt && destinationIn(scene.trunking, ackt, isGroup(scene.trunking, called));
    if (to !== 'nowhere' && ackt && (!given || isDestination(given, to))) return given && true;
    if (!scene.heardAllFrom(called, telling.channel, fromS, telling.startS)) return undefined;
    return broken(scene, transaction, telling, {
      expected: to === 'nowhere' ? 'no ACKT' : `ACKT to ${formatExtendedAddress(to)}`,
      remark: given && `to ${formatExtendedAddress(given)}`,
      way:
        to === 'nowhere'
          ? 'with no diversion standing'
          : ackt
            ? 'to the wrong destination'
            : 'the diversion is ignored',
      facilities: ['callDiversion'],
    });
  }),
};

export const DIVERSION_RULES = [fullInformation, noChains, divertedCalls];
