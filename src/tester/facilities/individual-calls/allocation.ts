import { declaredChans } from '../../../bench/profile/trunking';
import {
  type Address,
  ALLI,
  DUMMYI,
  fieldOf,
  formatAddress,
  formatMessage,
  formatPattern,
  IPFIXI,
  isUserIdent,
  matches,
  type Message,
  type Pattern,
  sameAddress,
  TSCI,
} from '../../../codec/mpt1327';
import { type CallIdents, identsOf } from '../../addressing';
import { isGroup, isLineUnit, isOnSecondSite } from '../../declared-parties';
import { C1 } from '../../monitor/clauses';
import { chanOf, isSamePair } from '../../monitor/judge/allocator';
import { hasIdents } from '../../monitor/judge/attribution';
import { dutiesOf, endOf } from '../../monitor/judge/duties';
import {
  broken,
  circumstancesOf,
  eachCall,
  eachTransaction,
  facilitiesOf,
  heardAllOf,
} from '../../monitor/judge/each';
import { accountOf } from '../../monitor/judge/follow';
import {
  dataBit,
  hasJoined,
  identsToCalled,
  isAccepted,
  isPlainSpeech,
  type Call,
  type Leg,
  mayHaveReopened,
  sentFor,
  type Transaction,
} from '../../monitor/judge/transaction';
import { type Rule, wrong } from '../../monitor/rule';
import type { Scene } from '../../monitor/scene';
import { matchesAny } from '../../responses';
import { SETTLED_S } from '../../timing';
import { bitOwner } from './availability';

/** The standard recommends the next slot for the second GTC, and sets no limit. */
const SECOND_GTC_S = 5;

/** A multi-site call on a time-shared control channel may have DUMMYI or TSCI for the other party (9.1.1.12). */
function mayBeTimeShared(scene: Scene, transaction: Transaction, { fields }: Message<'GTC'>): boolean {
  const { called, idents } = transaction;
  const isKnownHere =
    !called ||
    called.ident === ALLI ||
    scene.isTestUnit(called) ||
    isGroup(scene.trunking, called) ||
    isLineUnit(scene.trunking, called);
  const isElsewhere =
    facilitiesOf(scene, transaction).includes('twoBaseCalls') ||
    !isKnownHere ||
    (!called && idents.IDENT1 === IPFIXI);
  return isElsewhere && [fields.IDENT1, fields.IDENT2].some((ident) => ident === DUMMYI || ident === TSCI);
}

export const gtcFields: Rule = {
  name: 'GTC names the called unit in IDENT1 and the caller in IDENT2, and D is as requested',
  source: 'MPT 1327 5.4 and 9.1.1.12',
  clause: C1.individualCalls,
  effect: 'disrupts',
  judge: eachTransaction(['call', 'include'], function* (transaction, scene) {
    for (const gtc of sentFor(transaction, { name: 'GTC' })) {
      const field = transaction.misaddressed.get(gtc);
      const D = dataBit(transaction);
      // A request that was misread from its first check is one defect.
      if (
        field &&
        [...transaction.misaddressed].some(
          ([{ message }, other]) => message.name === 'AHY' && other === field,
        )
      )
        continue;
      if (field && !mayBeTimeShared(scene, transaction, gtc.message)) {
        const forms = [
          ...(transaction.request ? [transaction.idents] : []),
          identsToCalled(transaction) ?? transaction.idents,
        ];
        const expected = [
          ...new Set(forms.map((fields) => formatPattern({ name: 'GTC', fields: identsOf(fields) }))),
        ].join(', or ');
        yield broken(scene, transaction, gtc, {
          expected,
          way: `the wrong ${field === 'PFIX' ? 'prefix' : 'ident'}`,
          provokedBy: {},
        });
      } else if (D === undefined || D === gtc.message.fields.D) yield true;
      else if (!transaction.twin && !hasJoined(transaction)) {
        yield broken(scene, transaction, gtc, {
          expected: `D=${D}`,
          way: `D=${1 - D}`,
          ...bitOwner('D', D, transaction.service),
        });
      }
    }
  }),
};

const hasMoved = (scene: Scene): boolean => scene.sent({ name: 'MOVE' }).length > 0;

export const gtcChannel: Rule = {
  name: 'GTC names a declared traffic channel',
  source: 'MPT 1327 9.1.1.12 and MPT 1347 9.2',
  clause: C1.individualCalls,
  effect: 'disrupts',
  needs: 'trunking.channels in a profile',
  judge: eachCall(function* ({ legs }, scene) {
    for (const leg of legs) {
      const { gtc } = leg;
      const site = scene.site.includes(gtc.channel) ? scene.trunking : scene.trunking.options.twoBaseCalls;
      const allowed =
        site &&
        (site.channels.dedicated && !scene.once(hasMoved) ? site.channels.traffic : declaredChans(site));
      if (
        !site ||
        !allowed?.length ||
        (site !== scene.trunking && !declaredChans(site).includes(gtc.channel.chan ?? -1))
      )
        continue;
      // In fall-back a channel carries its own calls (MPT 1347 13.3).
      const isOwn = chanOf(leg) === gtc.channel.chan && scene.isInFallBack(gtc);
      yield (
        isOwn ||
        allowed.includes(chanOf(leg)) || { ...wrong(gtc, `CHAN=${allowed.join('|')}`), provokedBy: {} }
      );
    }
  }),
};

/** The GTC messages that must be sent for a transaction, with the site of each where the profile tells. */
function gtcsDue(scene: Scene, transaction: Transaction): { fields: CallIdents; party: Address }[] {
  const { service, request, caller, called, idents } = transaction;
  const isHere =
    called &&
    (scene.isTestUnit(called) || (called.prefix !== caller.prefix && isGroup(scene.trunking, called)));
  return [
    ...(service === 'call' && request && scene.isTestUnit(caller) ? [{ fields: idents, party: caller }] : []),
    ...(isHere ? [{ fields: identsToCalled(transaction)!, party: called }] : []),
  ];
}

export const gtcForEachParty: Rule = {
  name: 'each party is sent GTC on its own site, and on one site they are given one channel',
  source: 'MPT 1327 5.4 and 9.1.1.12',
  clause: C1.individualCalls,
  effect: 'disrupts',
  judge: eachTransaction(['call', 'include'], function* (transaction, scene) {
    const gtcs = sentFor(transaction, { name: 'GTC' }).filter(({ onTraffic }) => !onTraffic);
    const first =
      gtcs.at(0) ??
      (isAccepted(transaction) && transaction.service === 'include' ? transaction.outcome : undefined);
    const { call, misaddressed, cancellations, twin } = transaction;
    if (!first || !call || !transaction.isWhole || hasJoined(transaction)) return;
    // The caller is where it asked.
    const isFar = (party: Address): boolean =>
      party === transaction.caller && transaction.request
        ? !scene.site.includes(transaction.request.channel)
        : isOnSecondSite(scene.trunking, party);
    // A party that is in the call already needs no GTC.
    const isThere = (party: Address): boolean =>
      transaction.service === 'include' &&
      [call.transaction, ...call.includes.filter((other) => other.startS < transaction.startS)].some(
        ({ caller, called }) => [caller, called].some((one) => one && sameAddress(one, party)),
      );
    for (const { fields, party } of gtcsDue(scene, transaction)) {
      const own = gtcs.find(
        (gtc) =>
          (hasIdents(gtc.message.fields, fields) || misaddressed.has(gtc)) &&
          (!scene.claims('twoBaseCalls') ||
            scene.site.includes(gtc.channel) !== isFar(party) ||
            (scene.hasRoamed(party) && party !== transaction.caller)),
      );
      const isCalled = party !== transaction.caller;
      if (own) {
        const isOnCall = [call, scene.once(firstCalls).get(transaction) ?? call].some(({ legs }) =>
          legs.some(
            (leg) => chanOf(leg) === own.message.fields.CHAN && !(leg.hasMoved && leg.endS < own.startS - 1),
          ),
        );
        const way = 'on another channel';
        yield (
          isOnCall ||
          broken(scene, transaction, own, {
            expected: `CHAN=${call.legs.map(chanOf).join('|')}`,
            way,
            provokedBy: {},
          })
        );
      } else if (
        !twin &&
        cancellations.every(({ startS }) => startS > first.endS + SECOND_GTC_S) &&
        !isThere(party)
      ) {
        const byS = Math.min(first.endS + SECOND_GTC_S, Math.max(endOf(call), first.endS + 1));
        const isShared = sentFor(transaction, { name: 'GTC' }).some(
          (gtc) => misaddressed.has(gtc) && !isCalled,
        );
        if (
          isShared ||
          byS > scene.endS ||
          endOf(call) < first.endS + 1 ||
          !heardAllOf(scene, transaction, byS)
        )
          continue;
        const way = `none for the ${isCalled ? 'called party' : 'caller'}`;
        yield {
          ...wrong(
            first,
            formatPattern({ name: 'GTC', fields: identsOf(fields) }),
            `and no GTC for ${formatAddress(party)}`,
          ),
          way,
          provokedBy: {},
        };
      }
    }
  }),
};

/** Two calls that MPT 1327 9.1.1.9 forbids to amalgamate have a rule of their own. */
export function isAmalgamated({ call, displaced }: Leg): boolean {
  const [one, other] = [call.transaction, displaced?.call.transaction];
  if (!other || !one.called || !other.called || one.startS > other.outcome!.startS) return false;
  return (
    isSamePair(one, other) ||
    (sameAddress(one.called, other.called) &&
      sentFor(one, { name: 'AHY', fields: { POINT: 0 } }).length === 0)
  );
}

/** That is a finding of clear-down, whatever it leads to. */
const neverClears = (scene: Scene): boolean =>
  scene.sent({ name: 'CLEAR' }).length === 0 &&
  accountOf(scene).calls.some((call) => dutiesOf(scene, call).length > 0);

export const ownChannel: Rule = {
  name: 'a channel is not allocated while another call still has it',
  source: 'MPT 1327 9.1.1.12 and 9.1.2.6',
  clause: C1.individualCalls,
  effect: 'disrupts',
  judge: eachCall(function* ({ legs, transaction }, scene) {
    // A system-wide call is for the units in other calls too, so it may take their channel.
    if (transaction.idents.IDENT1 === ALLI) return;
    for (const leg of legs.filter(({ channel }) => channel)) {
      const { gtc, displaced } = leg;
      // What follows a cause to clear is for the rules of clear-down.
      if (!displaced || dutiesOf(scene, displaced.call).length > 0) yield true;
      else if (
        !isAmalgamated(leg) &&
        !scene.once(neverClears) &&
        !sameAddress(displaced.call.transaction.caller, transaction.caller) &&
        scene.isTestUnit(displaced.call.transaction.caller) &&
        (transaction.isWhole || scene.isTestUnit(transaction.caller)) &&
        scene.heardAllOn(leg.channel!, displaced.gtc.endS, gtc.startS)
      ) {
        const remark = `while ${formatMessage(displaced.gtc.message)} still stood`;
        yield { ...wrong(gtc, 'CLEAR on that channel first', remark), provokedBy: { holdUp: 'channel' } };
      }
    }
  }),
};

const firstCalls = (scene: Scene): Map<Transaction, Call> =>
  new Map(
    accountOf(scene)
      .calls.toReversed()
      .map((call) => [call.transaction, call]),
  );

export const oneCallPerRequest: Rule = {
  name: 'a request, however often it is repeated, makes one call',
  source: 'MPT 1327 9.1.1.1 and 9.1.1.9',
  clause: C1.individualCalls,
  effect: 'disrupts',
  judge: eachCall((call, scene) => {
    const { transaction, legs } = call;
    const first = scene.once(firstCalls).get(transaction)!;
    if (first === call) return transaction.isWhole || undefined;
    // Calls for data or to a group are never amalgamated, so a repeat that crossed with its answer may make a second.
    const isIndividual =
      isPlainSpeech(transaction) && transaction.called && scene.isTestUnit(transaction.called);
    if (
      !transaction.isWhole ||
      mayHaveReopened(transaction) ||
      (!isIndividual && transaction.transmissions.length > 1)
    )
      return undefined;
    const remark = `with no new request since ${formatMessage(first.legs[0].gtc.message)}`;
    return broken(scene, transaction, legs[0].gtc, {
      expected: 'one call',
      remark,
      provokedBy: { manners: 'repeats', called: 'missesOne' },
    });
  }),
};

export const refusalStands: Rule = {
  name: 'a request that has been refused or diverted is not served after all',
  source: 'MPT 1327 5.5.2.1 and 9.1.1.4',
  clause: C1.individualCalls,
  effect: 'misleads',
  forbids: true,
  judge: eachTransaction('any', (transaction, scene) => {
    const { end, signalling, twin, service } = transaction;
    if (
      end?.how !== 'outcome' ||
      ['GTC', 'ACK'].includes(end.by.message.name) ||
      twin ||
      mayHaveReopened(transaction)
    )
      return undefined;
    const serving: Pattern[] = [
      { name: 'GTC' },
      ...(service === 'registration' ? [] : [{ name: 'ACK', fields: { QUAL: 0 } } as const]),
    ];
    const offering = { name: ['AHY', 'AHYQ', 'HEAD'] } as const;
    const served = signalling.find(
      ({ message, startS }) =>
        (startS > end.by.startS && matchesAny(message, serving)) ||
        (startS > end.by.endS + SETTLED_S && matches(message, offering) && !isLastOwner(message)),
    );
    if (!served) return true;
    const remark = `after the caller had been sent ${end.by.message.name}`;
    return broken(scene, transaction, served, {
      expected: 'nothing more for it',
      remark,
      provokedBy: circumstancesOf(transaction),
    });
  }),
};

/** Such a message does not name its caller, so it may be for a request that we did not hear. */
const isLastOwner = (message: Message): boolean => !isUserIdent(fieldOf(message, 'IDENT2') ?? 0);
