import { ALLI, INCI, message } from '../../../../../src/codec/mpt1327';
import { cancelAlert, checkCaller } from '../../calls/availability';
import { SimulatedCall } from '../../calls/call';
import type { Call, Party, Transaction } from '../../model';
import type { OptionModule } from '../../option-module';
import { outcomeOf, type Procedure, unless } from '../../procedure';
import { calledParty } from '../../requests/called-party';
import { conflicting, invalidCall, Refusal } from '../../requests/refusal';

/** How often the including unit's timer TI is restarted. */
const RESTART_S = 0.45;

/** 11.1.7. If the unit does not answer, its request times out in the usual way. */
function* keepWaiting(transaction: Transaction): Procedure {
  const { clock } = transaction.tsc;
  try {
    for (;;) {
      yield* clock.sleep(RESTART_S);
      yield* checkCaller(transaction);
    }
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
}

/** 11.1.5. */
function* check(leg: Call, transaction: Transaction): Procedure {
  const { tsc, called } = leg;
  if ([...tsc.calls].some((other) => other.engagesParties && other.partyWith(called.address)))
    throw conflicting();
  let isChecked = false;
  tsc.clock.spawn(unless(() => isChecked, keepWaiting(transaction)));
  try {
    yield* outcomeOf(tsc.policy.checkAvailability(leg));
    yield* outcomeOf(called.alert?.(leg));
  } finally {
    isChecked = true;
  }
}

/** Gives the call a channel on each of the party's sites. */
function join(call: Call, party: Party): void {
  const newSites = party.sites.filter((site) => !call.channels.some((channel) => channel.site === site));
  if (!newSites.every((site) => site.freeChannel())) throw new Refusal('ACKX', 1);
  call.channels.push(...newSites.map((site) => site.allocate(call)));
  call.parties.push(party);
  party.joined?.(call);
}

/** The called party is sent what it would be for a call from INCI. One that is already in the call is sent GTC again. */
function* include(call: Call, transaction: Transaction, included: WeakSet<Call>): Procedure {
  const { tsc, caller } = transaction;
  const called = yield* calledParty(transaction);
  if (!call.partyWith(caller) && !call.parties.some(({ kind }) => kind === 'group')) throw invalidCall();
  if (called.address.ident === ALLI || transaction.field('DT') !== call.D) throw invalidCall();
  const leg = new SimulatedCall(
    tsc,
    { kind: 'line', address: { ...caller, ident: INCI }, sites: [] },
    called,
    transaction,
  );
  try {
    if (!call.partyWith(called.address)) {
      yield* check(leg, transaction);
      join(call, called);
    }
  } finally {
    if (!call.parties.includes(called)) leg.end();
    if (!call.partyWith(called.address) && leg.hasAlerted) tsc.clock.spawn(cancelAlert(leg));
  }
  included.add(call);
  transaction.link.post(message('ACK', transaction.idents));
  for (const channel of call.channels)
    for (const gtc of leg.goToChannel(channel)) channel.site.control.post(gtc);
}

/** 11.1.9: two individuals must stay, or one if there is a group. */
function canGoOn(parties: readonly Party[]): boolean {
  return parties.length >= 2 && parties.some(({ kind }) => kind !== 'group');
}

export const includeCalls: OptionModule<'includeCalls'> = ({ hooks, requests, policy }) => {
  const included = new WeakSet<Call>();
  hooks.trafficMessage.push((heard, channel) => {
    if (heard.message.name !== 'RQS' && heard.message.name !== 'RQX') return false;
    const { call } = channel;
    requests.receive(heard, channel, (transaction) =>
      unless(() => call.state !== 'connected', include(call, transaction, included)),
    );
    return true;
  });
  const { partyLeft } = policy;
  policy.partyLeft = (call, party) => {
    const staying = call.parties.filter((other) => other !== party);
    if (!included.has(call) || !canGoOn(staying)) return partyLeft(call, party);
    call.parties = staying;
    party.released?.(call);
  };
};
