// When a call must be cleared, and when it may be (MPT 1327 9.1.2.6 and 11.1.9).
import {
  type Address,
  ALLI,
  fieldOf,
  HOOK_STATUS,
  IPFIXI,
  isUserIdent,
  LAST_USER_IDENT,
  OPER,
  REQUESTS,
  sameAddress,
  TSCI,
} from '../../../codec/mpt1327';
import { calledIn, callerIn, identsFor, respondent } from '../../addressing';
import { isGroup, isLineUnit, secondSiteChans } from '../../declared-parties';
import { between, during, gapsIn, type Span } from '../../heard/spans';
import type { Heard, HeardAs } from '../../heard/transcript';
import { clearingTimeS, SLOT_S, timerRange, UNDECLARED_INACTIVITY_S } from '../../timing';
import type { Scene } from '../scene';
import { chanOf } from './allocator';
import { facilitiesOf } from './each';
import { accountOf, ANSWER_S, legsOf, replyTo } from './follow';
import {
  addressGiven,
  type Call,
  gatewayOf,
  isAccepted,
  isEmergency,
  type Leg,
  type Transaction,
} from './transaction';

/** MPT 1327 9.1.2.6 b gives no time, and an exchange may take seconds to signal a clear-down. */
export const LINE_CLEARING_S = 10;
/** The least that we take a timer to be when the profile does not give it. */
const UNDECLARED = { idleS: 2.4, limitS: 30, emergencyLimitS: 10 };

/** A cause for which the call must be cleared by `byS`. */
export interface Duty {
  cause: 'caller' | 'called' | 'included' | 'line' | 'silence' | 'limit';
  atS: number;
  byS: number;
  disconnect?: HeardAs<'MAINT'>;
  /** It rests on one message, which a good receiver may lose. */
  isLone?: boolean;
}

export const startOf = ({ legs }: Call): number => legs[0].gtc.endS;

/** The channels that the call was last on. */
export const lastLegs = ({ legs }: Call): Leg[] => legs.filter(({ hasMoved }) => !hasMoved);

export const endOf = (call: Call): number => Math.min(...lastLegs(call).map(({ endS }) => endS));

export function maintIn(scene: Scene, { legs }: Call, opers: number | number[]): HeardAs<'MAINT'>[] {
  return legs
    .flatMap(({ gtc, channel, endS }) =>
      scene
        .received({ name: 'MAINT', fields: { OPER: opers } }, gtc.endS, endS)
        .filter((heard) => heard.channel === channel && heard.onTraffic),
    )
    .sort((one, other) => one.startS - other.startS);
}

const isLine = ({ trunking }: Scene, party: Address): boolean =>
  isLineUnit(trunking, party) ||
  (party.ident > LAST_USER_IDENT && party.ident !== ALLI && party.ident !== IPFIXI);

/** Everyone who may be in the call: its caller first. */
export function partiesOf({ transaction, includes, joiners }: Call): Address[] {
  const joined = includes.filter((include) => !include.outcome || isAccepted(include));
  const all = [
    transaction.caller,
    ...[transaction, ...joined].map(({ called, idents }) => called ?? calledIn(idents)),
    ...joiners.map(({ caller }) => caller),
  ];
  return all.filter((party, index) => all.findIndex((other) => sameAddress(party, other)) === index);
}

/** The party whose Disconnect this is, if it is a valid one. A group's address is nobody's own. */
export function leaverOf(
  scene: Scene,
  call: Call,
  { message: { fields }, channel }: HeardAs<'MAINT'>,
): Address | undefined {
  const party = partiesOf(call).find((one) => sameAddress(one, calledIn(fields)));
  const isHere = call.legs.some((leg) => leg.channel === channel && chanOf(leg) === fields.CHAN);
  return party && isHere && isUserIdent(party.ident) && !isGroup(scene.trunking, party) ? party : undefined;
}

/** The leaving of the party after whom too few remain: two individuals, or one beside a group. */
function leaving(scene: Scene, call: Call): Duty[] {
  const parties = partiesOf(call);
  const { caller, called } = call.transaction;
  const individuals = parties.filter(
    (party) => party === caller || scene.isTestUnit(party) || isLine(scene, party),
  );
  const isUnknown = (party: Address): boolean =>
    !individuals.includes(party) && party.ident !== ALLI && !isGroup(scene.trunking, party);
  if (parties.length > 2 && parties.some(isUnknown)) return [];
  const fewest = individuals.length < parties.length ? 1 : 2;

  const disconnects = maintIn(scene, call, OPER.disconnect).filter(({ doubtful }) => !doubtful);
  // Until an Include has failed, the TSC cannot know that too few will remain.
  const settledS = ({ endS }: Heard): number =>
    Math.max(endS, ...call.includes.flatMap(({ startS, outcome }) => (startS < endS && outcome?.endS) || []));
  const lastToLeave = (copies: number): Duty | undefined => {
    const left = individuals.flatMap((party): Duty[] => {
      if (isLine(scene, party)) {
        const event = scene.lineEvents.find(
          ({ line, to, atS }) => !to && line.ident === party.ident && atS > call.transaction.startS,
        );
        const atS = Math.max(event?.atS ?? Infinity, startOf(call));
        return event
          ? [{ cause: 'line', atS, byS: Math.max(atS, event.doneS ?? Infinity) + LINE_CLEARING_S }]
          : [];
      }
      const disconnect = disconnects
        .filter((heard) => sameAddress(leaverOf(scene, call, heard) ?? { prefix: -1, ident: -1 }, party))
        .at(copies - 1);
      const cause =
        party === caller ? 'caller' : called && sameAddress(party, called) ? 'called' : 'included';
      return disconnect
        ? [
            {
              cause,
              disconnect,
              atS: disconnect.startS,
              byS: settledS(disconnect) + clearingTimeS(scene.trunking),
            },
          ]
        : [];
    });
    return left.sort((one, other) => one.atS - other.atS).at(individuals.length - fewest);
  };
  const [lone, firm] = [lastToLeave(1), lastToLeave(2)];
  if (!lone || (firm && firm.atS < lone.atS + 1))
    return firm ? [{ ...firm, atS: lone?.atS ?? firm.atS }] : [];
  return [{ ...lone, isLone: true }, ...(firm ? [firm] : [])];
}

/** When the call was active: its units' transmissions, and the GTC that began or moved it. */
function activity({ legs, includes }: Call): Span[] {
  const spans = legs.flatMap(({ gtc, channel, endS }) => [
    gtc,
    ...during(channel?.sound.return ?? [], gtc.endS, endS),
  ]);
  return [...spans, ...includes.flatMap(({ signalling }) => signalling)].sort(
    (one, other) => one.startS - other.startS,
  );
}

/** We hear whatever the parties send, as they are our own units. */
export function isAmongOurUnits(scene: Scene, call: Call): boolean {
  const isOurs = (party: Address): boolean =>
    scene.isTestUnit(party) || (scene.live && (party.ident === ALLI || isGroup(scene.trunking, party)));
  return partiesOf(call).every(isOurs) && call.legs.every(({ channel }) => channel?.hasReturn);
}

function timed(scene: Scene, call: Call): Duty[] {
  const { inactivityS, callLimitS } = scene.trunking.timers;
  const duties: Duty[] = [];
  const untilS = Math.min(endOf(call), scene.endS);
  // Speech from a line does not show on the return channel.
  if (inactivityS !== undefined && isAmongOurUnits(scene, call)) {
    const { leastS, mostS } = timerRange(inactivityS);
    const gap = gapsIn(activity(call), startOf(call), untilS).find(
      ({ startS, endS }) => endS - startS > (endS === endOf(call) ? leastS : mostS),
    );
    if (gap) duties.push({ cause: 'silence', atS: gap.startS + leastS, byS: gap.startS + mostS });
  }
  // An emergency call may have a limit of its own (MPT 1347 6.3.2).
  if (
    callLimitS !== undefined &&
    call.transaction.isWhole &&
    !isEmergency(call.transaction) &&
    (scene.live || isAmongOurUnits(scene, call))
  ) {
    const { leastS, mostS } = timerRange(callLimitS);
    if (untilS - startOf(call) >= leastS)
      duties.push({ cause: 'limit', atS: startOf(call) + leastS, byS: startOf(call) + mostS });
  }
  return duties;
}

function allDuties(scene: Scene): Map<Call, Duty[]> {
  return new Map(
    accountOf(scene).calls.map((call) => [
      call,
      [...leaving(scene, call), ...timed(scene, call)]
        .filter(({ atS }) => atS <= endOf(call))
        .sort((one, other) => one.byS - other.byS),
    ]),
  );
}

/** In order of their deadlines. */
export const dutiesOf = (scene: Scene, call: Call): Duty[] => scene.once(allDuties).get(call)!;

/** True if every channel was cleared in time, false if one surely was not, and undefined if we cannot tell. */
export function isDone(scene: Scene, call: Call, { atS, byS, disconnect }: Duty): boolean | undefined {
  const legs = lastLegs(call);
  if (legs.some(({ clear }) => clear && clear.startS < byS)) return true;
  const isHeard = ({ channel }: Leg): boolean =>
    channel !== undefined && scene.heardAllOn(channel, atS, Math.min(byS, scene.endS));
  const isFromOurs =
    !disconnect ||
    scene.heardAllFrom(
      calledIn(disconnect.message.fields),
      disconnect.channel,
      disconnect.startS,
      disconnect.endS,
    );
  return Math.min(byS, endOf(call)) <= scene.endS && isFromOurs && legs.every(isHeard) ? false : undefined;
}

/** The call never got CLEAR, though we listened until the TSC's own timers must have ended it. */
export function isNeverCleared(scene: Scene, call: Call): boolean {
  const idleS = timerRange(scene.trunking.timers.inactivityS ?? UNDECLARED_INACTIVITY_S).mostS;
  const isOver =
    endOf(call) < Infinity ||
    scene.endS > activity(call).reduce((last, { endS }) => Math.max(last, endS), 0) + idleS;
  return isOver && lastLegs(call).every(({ clear }) => !clear);
}

/** A need that MPT 1327 lets the TSC put before the call (9.1.1.11, 10.1.8 c), or a sign that a party has left it. */
function isOvertaken(scene: Scene, call: Call, clearS: number): boolean {
  const parties = partiesOf(call);
  const isParty = (address?: Address): boolean =>
    address !== undefined && parties.some((party) => sameAddress(party, address));
  const inUse = legsOf(scene)
    .filter(({ gtc, endS }) => gtc.startS < clearS + 1 && endS > clearS - 2)
    .map(chanOf);
  const isFull =
    !scene.trunking.channels.dedicated ||
    call.legs.some((leg) => secondSiteChans(scene.trunking).includes(chanOf(leg))) ||
    // One channel may be held for a call that has had no GTC yet.
    scene.trunking.channels.traffic.filter((chan) => !inUse.includes(chan)).length <= 1;
  const waiting = accountOf(scene).transactions.filter(
    (other) =>
      other.service === 'call' &&
      other !== call.transaction &&
      other.startS < clearS &&
      (other.end?.by.startS ?? Infinity) > clearS - 2,
  );
  // Each waiting call may take a freed channel. One more call may go in case another is slow to clear, but no more.
  const hasRoomAlready = (other: Transaction): boolean =>
    accountOf(scene).calls.filter(
      (one) =>
        one !== call &&
        one.legs.every((leg) => scene.trunking.channels.traffic.includes(chanOf(leg))) &&
        endOf(one) > other.startS &&
        endOf(one) < clearS + SLOT_S &&
        dutiesOf(scene, one).length === 0,
    ).length >
      waiting.filter((one) => isEmergency(one) || (one.end?.by.startS ?? Infinity) > other.startS).length &&
    !call.legs.some((leg) => secondSiteChans(scene.trunking).includes(chanOf(leg)));
  const isUrgent = (other: Transaction): boolean =>
    isEmergency(other) &&
    (((isFull || waiting.length > 1) && !hasRoomAlready(other)) ||
      isParty(other.caller) ||
      isParty(other.called) ||
      !other.called ||
      !scene.isTestUnit(other.called));
  const hasLeft = scene
    .received({ name: REQUESTS }, startOf(call) - ANSWER_S, clearS)
    .some(
      ({ message, onTraffic, startS }) =>
        !onTraffic &&
        isParty(callerIn(identsFor(message))) &&
        (startS > startOf(call) ||
          message.name === 'RQX' ||
          fieldOf(message, 'STATUS') === HOOK_STATUS.onHook),
    );
  return hasLeft || waiting.some((other) => other.idents.IDENT1 === ALLI || isUrgent(other));
}

/** The call's CLEAR, if nothing that the standard or the profile allows can have brought it. */
export function uncausedClear(scene: Scene, call: Call): Heard | undefined {
  const clear = lastLegs(call).find(({ endS }) => endS === endOf(call))?.clear;
  const { transaction, legs } = call;
  // A member whom we cannot hear may prolong a group call, but cannot end it.
  const isOurGroupCall =
    scene.isTestUnit(transaction.caller) &&
    transaction.called !== undefined &&
    isGroup(scene.trunking, transaction.called) &&
    call.includes.length === 0;
  if (!clear || !transaction.isWhole || !(scene.live || isAmongOurUnits(scene, call) || isOurGroupCall))
    return undefined;
  const { inactivityS, callLimitS } = scene.trunking.timers;
  const { startS } = clear;
  const disconnects = maintIn(scene, call, OPER.disconnect);
  // The TSC need not count a message that is not for the call as activity in it.
  const activeS = Math.max(
    ...activity(call)
      .filter(
        (span) =>
          span.startS < startS &&
          !disconnects.some((heard) => heard.endS > span.startS && heard.startS < span.endS),
      )
      .map(({ endS }) => endS),
  );
  const limitS = callLimitS === undefined ? UNDECLARED.limitS : timerRange(callLimitS).leastS;
  const onChannel = between(scene.forward, startOf(call), startS).filter(({ channel }) =>
    legs.some((leg) => leg.channel === channel),
  );
  const isOneWay = facilitiesOf(scene, transaction).some(
    (facility) => facility === 'announcementGroupCalls' || facility === 'systemWideCalls',
  );
  const gateway = gatewayOf(transaction);
  const causes = [
    () => disconnects.some((heard) => leaverOf(scene, call, heard)),
    // A call that was set up with no address is a breach already, and has nobody to go on with.
    () => gateway && !addressGiven(transaction, gateway.ident, legs[0].gtc.startS),
    () => startS - activeS >= (inactivityS === undefined ? UNDECLARED.idleS : timerRange(inactivityS).leastS),
    () =>
      startS - startOf(call) >=
      (isEmergency(transaction) ? Math.min(limitS, UNDECLARED.emergencyLimitS) : limitS),
    () =>
      partiesOf(call).some((party) => isLine(scene, party)) &&
      scene.lineEvents.some(({ to, atS }) => !to && atS > transaction.startS && atS < startS),
    () => isOneWay && maintIn(scene, call, OPER.presselOff).length > 0,
    () =>
      onChannel.some(
        (heard) =>
          respondent(heard.message) &&
          (heard.message.name === 'AHYC'
            ? isUserIdent(heard.message.fields.IDENT1)
            : !replyTo(scene, heard) && fieldOf(heard.message, 'POINT') !== 1),
      ),
    () =>
      scene.claims('security') &&
      scene
        .sent({ name: 'AHYC', fields: { IDENT2: TSCI } }, transaction.startS, startS)
        .some(({ message }) => partiesOf(call).some((party) => sameAddress(party, calledIn(message.fields)))),
    () =>
      scene.sent({ name: ['ALHF', 'MOVE'] }, startOf(call), startS + 5).length > 0 &&
      !scene.isInFallBack(legs[0].gtc),
    () => (scene.transcript.restartedAtS ?? Infinity) < startS,
    () => isOvertaken(scene, call, startS),
  ];
  if (causes.some((isCause) => isCause())) return undefined;
  return legs.every(
    ({ channel, gtc }) => channel && scene.heardAllFrom(transaction.caller, channel, gtc.endS, startS),
  )
    ? clear
    : undefined;
}
