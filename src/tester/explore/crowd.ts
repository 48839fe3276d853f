// Many users at once, each of whom goes by what its own radio hears. Nothing is expected here: the monitor judges.
import { type Address, formatAddress, type Message, type RequestName } from '../../codec/mpt1327';
import { ask } from '../generated/asking';
import { direct } from '../generated/cast';
import { fleetFor } from '../generated/fleet';
import { isToGroup, PLAIN } from '../plans/plan';
import { REPEATS_S } from '../procedures/outcomes';
import { cancellationOf } from '../procedures/requests';
import { tidyUp } from '../procedures/tidy-up';
import { usualBehaviour } from '../radio/behaviour';
import type { Radio } from '../radio/radio';
import type { Request } from '../radio/request';
import { waitingTimer } from '../responses';
import type { Tester } from '../tester';
import type { Act } from './episodes';

const TICK_S = 0.1;
/** A unit that finds itself in a call which nobody ends leaves it after this long. */
const LONGEST_CALL_S = 15;
/** One unit in so many belongs to each group. */
const MEMBERS_ONE_IN = 5;

/** An act that has been begun. */
export interface Attempt {
  act: Act;
  caller: Radio;
  /** The called radio, if the act has changed how it behaves. */
  directed?: Radio;
  made: Request;
  isOver?: boolean;
}

function isIdle({ call, request, behaviour }: Radio, nowS: number): boolean {
  const isRepeating =
    request?.conclusion &&
    request.conclusion.message.name !== 'GTC' &&
    request.message.name !== 'RQR' &&
    nowS < request.conclusion.endS + REPEATS_S;
  return behaviour.switchedOn && !call && !request?.isOpen && !request?.seekingAccess && !isRepeating;
}

class Crowd {
  readonly attempts: Attempt[] = [];
  private open: Attempt[] = [];

  constructor(private readonly tester: Tester) {}

  get isBusy(): boolean {
    return this.open.length > 0 || this.tester.radios.some(({ call }) => call?.isParty && call.channel);
  }

  radioAt(address: Address): Radio {
    const { tester } = this;
    const radio =
      tester.radios.find((one) => one.is(address)) ?? tester.addRadio(formatAddress(address), address);
    if (address.ident % MEMBERS_ONE_IN === 0 && radio.groups.length === 0)
      radio.groups.push(...tester.trunking.groups.filter(({ prefix }) => prefix === address.prefix));
    radio.behaviour.slot = 'random';
    return radio;
  }

  /** A user whose radio is in use does without. */
  begin(act: Act): void {
    const { tester } = this;
    const { plan, from, to } = act;
    const caller = this.radioAt(from);
    const isFree = (radio: Radio): boolean =>
      isIdle(radio, tester.air.nowS) &&
      !this.open.some((one) => one.caller === radio || one.directed === radio);
    if (!isFree(caller)) return;
    const called = isToGroup(plan.to) ? undefined : this.radioAt(to);
    const directed = called && plan.called !== 'accepts' && isFree(called) ? called : undefined;
    direct(tester, { listener: directed }, directed ? plan : PLAIN);
    caller.behaviour.keepsCallAlive = plan.ending !== 'silence';
    const attempt = { act, caller, directed, made: ask(tester, { caller, target: to }, plan).made };
    this.attempts.push(attempt);
    this.open.push(attempt);
  }

  tick(): void {
    const { nowS } = this.tester.air;
    for (const attempt of this.open) this.pursue(attempt, nowS);
    this.open = this.open.filter(({ isOver }) => !isOver);
    for (const radio of this.tester.radios) {
      const { call } = radio;
      if (!call || call.channel?.isControl) continue;
      // Disconnects that had to wait their turn would go out after the unit had left, and might end the next call.
      if (nowS < (call.channel?.transceiver.busyUntilS ?? 0)) continue;
      const { fields } = call.gtc.message;
      const act = this.attempts.findLast(
        ({ made }) =>
          made.conclusion?.message.name === 'GTC' && made.conclusion.message.fields.CHAN === fields.CHAN,
      )?.act;
      const leaver =
        act && { caller: act.from, cancelled: act.from, called: act.to }[act.plan.ending as string];
      if (nowS > call.gtc.endS + (radio.is(leaver) ? act!.forS : LONGEST_CALL_S)) radio.hangUp();
    }
  }

  private pursue(attempt: Attempt, nowS: number): void {
    const { act, caller, directed, made } = attempt;
    const { cancellation, transmissions } = made;
    const timerS = this.tester.trunking.timers[waitingTimer(made.message as Message<RequestName>)];
    const isImpatient = act.plan.ending === 'cancelled' && nowS > made.madeAtS + act.forS / 4;
    const hasTimedOut =
      !made.seekingAccess && (!made.response || nowS > transmissions.at(-1)!.sent.endS + timerS);
    if (made.isOpen && !cancellation && (isImpatient || hasTimedOut)) {
      if (!caller.call) caller.send(cancellationOf(made));
    } else if (
      !(made.seekingAccess || (made.isOpen && (!cancellation || cancellation.seekingAccess))) &&
      !(made.conclusion && caller.call)
    ) {
      made.abandon();
      attempt.isOver = true;
      caller.policies.length = 0;
      caller.behaviour.keepsCallAlive = true;
      if (directed) directed.behaviour = { ...usualBehaviour(), slot: 'random' };
    }
  }
}

/** Plays the acts at their times, and then lets all that they began come to an end. */
export async function playCrowd(tester: Tester, acts: readonly Act[]): Promise<Attempt[]> {
  const { air, trunking } = tester;
  const fleet = fleetFor(tester);
  const crowd = new Crowd(tester);
  const parties = acts.flatMap(({ from, to, plan }) => (isToGroup(plan.to) ? [from] : [from, to]));
  // The first waits for the control channel. The others register only if the TSC insists.
  for (const address of trunking.options.registration?.unregistered === 'refused'
    ? parties
    : parties.slice(0, 1))
    await fleet.at(address);
  for (const address of parties) crowd.radioAt(address);
  tester.notes.push({ atS: air.nowS, from: 'tester', label: `${acts.length} requests from a crowd` });
  const due = acts.toSorted((one, other) => one.atS - other.atS);
  const fromS = air.nowS;
  const lastS = fromS + (due.at(-1)?.atS ?? 0) + trunking.timers.tcS + 2 * trunking.timers.twS;
  while ((due.length > 0 || crowd.isBusy) && air.nowS < lastS && !air.ended) {
    while (due.length > 0 && fromS + due[0].atS <= air.nowS) crowd.begin(due.shift()!);
    await tester.wait(TICK_S);
    crowd.tick();
  }
  await tidyUp(tester);
  fleet.takeBack();
  fleet.miss(...tester.radios);
  return crowd.attempts;
}
