import { Failure, Inconclusive, OptionNotFitted } from '../../bench/verdict';
import {
  type Address,
  type Codeword,
  formatMessage,
  type GivenFields,
  isRequest,
  message,
  type Message,
  type MessageName,
  type Pattern,
} from '../../codec/mpt1327';
import { identsFor } from '../addressing';
import type { Heard } from '../heard/transcript';
import { memoryOf } from '../memory';
import { CONVINCING_SILENCES } from '../monitor/answers';
import type { Radio } from '../radio/radio';
import type { Request } from '../radio/request';
import { matchesAny } from '../responses';
import type { Tester } from '../tester';
import { slotsAfter } from '../timing';
import { describePatterns, failForLack, signallingSince } from './expect';

const IN_TIME = 'MPT 1327 7.2.4: a request gets a valid response within WAIT+1 slots';

/** A request from a unit to an ident. Unless `fields` says otherwise, a call has no priority. */
export function requestFor(
  { address }: Radio,
  name: MessageName,
  ident: number,
  fields: GivenFields = {},
): Message {
  const idents = name === 'RQR' ? { IDENT1: address.ident } : { IDENT1: ident, IDENT2: address.ident };
  const offered = { PFIX: address.prefix, ...idents, LEVEL: 1 };
  const layout = message(name, fields).fields;
  return message(name, {
    ...Object.fromEntries(Object.entries(offered).filter(([field]) => field in layout)),
    ...fields,
  });
}

/** Waits until a request has been on the air once. */
export async function awaitTransmission(tester: Tester, made: Request): Promise<void> {
  const { air, trunking } = tester;
  const isOut = (): boolean => air.nowS > (made.transmissions[0]?.sent.endS ?? Infinity);
  await tester.until(
    () => isOut() || (!made.seekingAccess && made.transmissions.length === 0),
    trunking.timers.tcS + 1,
  );
  if (!isOut())
    throw new Inconclusive(`The TSC gave no chance to send ${made.message.name} by random access.`);
}

/** Sends a message by random access, and returns once it has gone out. The unit repeats it as 7.3.8 says. */
export async function request(
  tester: Tester,
  radio: Radio,
  word: Message | Codeword,
  maxTransmissions?: number,
): Promise<Request> {
  tester.mark();
  const made = radio.send(word, maxTransmissions);
  await awaitTransmission(tester, made);
  return made;
}

/** A valid response, in time, and one of `wanted` if that is given. */
export async function expectAnswer(
  tester: Tester,
  made: Request,
  wanted: readonly Pattern[] = made.validResponses,
  requirement = IN_TIME,
): Promise<Heard> {
  await tester.until(() => !made.seekingAccess, tester.trunking.timers.tcS + 1);
  const { response, conclusion, transmissions } = made;
  const asked = formatMessage(made.message);
  const fromS = transmissions[0]?.sent.startS ?? made.madeAtS;
  const expected = describePatterns(wanted);
  if (!response) {
    const clear = transmissions.filter(({ sent }) => !sent.clashed).length;
    if (conclusion) throw new Inconclusive(`${conclusion.message.name} crossed with ${asked}.`);
    if (clear < CONVINCING_SILENCES)
      throw new Inconclusive(`${asked} went out only ${clear} times without a clash.`);
    const seen = `no valid response to ${clear} transmissions of ${asked}, and ${signallingSince(tester, fromS)}`;
    return failForLack(tester, fromS, { requirement, expected, seen });
  }
  const seen = formatMessage(response.message);
  if (!matchesAny(response.message, wanted))
    throw new Failure({ requirement, expected, seen, atS: response.startS });
  const answered = transmissions.filter(({ sent }) => sent.endS < response.startS);
  const { sent, waitSlots } = answered[answered.length - 1];
  const slots = slotsAfter(sent, response);
  if (slots > waitSlots + 1) {
    const late = {
      expected: `a response by slot ${waitSlots + 1}`,
      seen: `${seen} in slot ${slots}`,
      atS: response.startS,
    };
    return failForLack(tester, sent.startS, { requirement: IN_TIME, ...late });
  }
  if (answered.slice(0, -1).some((earlier) => !earlier.sent.doubtful)) {
    tester.trial.findings.observe(`${made.message.name} had to be sent ${answered.length} times.`);
  }
  return response;
}

/**
 * Any TSC that is in service acknowledges the cancellation of a call that it does not hold (9.1.1.8). One that has
 * been found not to is asked for a unit that is absent.
 */
export function probeFrom(radio: Radio, tester: Tester): Message<'RQX' | 'RQS'> {
  const { units, absentUnits } = tester.trunking;
  const { prefix: PFIX, ident: IDENT2 } = radio.address;
  const isOther = (unit: Address): boolean => unit.prefix === PFIX && !radio.is(unit);
  tester.hasProbed = true;
  if (!memoryOf(tester.trial).ignoresRqx)
    return message('RQX', { PFIX, IDENT1: units.find(isOther)?.ident ?? IDENT2, IDENT2 });
  const absent = [...absentUnits, ...units.toReversed()].find(
    (unit) => isOther(unit) && !tester.radios.some((one) => one.is(unit) && one.behaviour.switchedOn),
  );
  return message('RQS', { PFIX, IDENT1: absent?.ident ?? IDENT2, IDENT2, LEVEL: 1 });
}

/**
 * Starts a request that only shows whether the TSC hears the unit. An answer with one address field wrong shows that
 * too, and is left for the cancellation clause to judge.
 */
export function sendProbe(tester: Tester, radio: Radio, maxTransmissions?: number): Request {
  const rqx = probeFrom(radio, tester);
  const { PFIX, IDENT1, IDENT2 } = rqx.fields;
  const made = radio.send(rqx, maxTransmissions);
  made.validResponses.push(
    { name: 'ACK', fields: { PFIX, IDENT2 } },
    { name: 'ACK', fields: { IDENT1, IDENT2 } },
  );
  return made;
}

/** Sends a probe, and returns once it has gone out. */
export async function probe(tester: Tester, radio: Radio, maxTransmissions?: number): Promise<Request> {
  tester.mark();
  const made = sendProbe(tester, radio, maxTransmissions);
  await awaitTransmission(tester, made);
  return made;
}

/**
 * Two units ask for each other, the second in the slot after the first, which the TSC's answer cannot yet have
 * withdrawn. The second hears no AHY until its own request is out.
 */
export async function crossRequests(tester: Tester, first: Radio, second: Radio): Promise<void> {
  tester.mark();
  first.behaviour.slot = 'first';
  second.behaviour.deafFor = Infinity;
  const made = first.send(requestFor(first, 'RQS', second.address.ident));
  await tester.until(() => made.transmissions.length > 0, tester.trunking.timers.tcS);
  await awaitTransmission(tester, second.send(requestFor(second, 'RQS', first.address.ident)));
  second.behaviour.deafFor = 0;
}

export function latestRequest(tester: Tester, name: string): Request {
  const made = tester.radio(name).request;
  if (!made) throw new Error(`${name} has sent no request`);
  return made;
}

export function cancellationOf({ message: asked }: Request): Message {
  if (!isRequest(asked)) throw new Error(`${asked.name} cannot be cancelled`);
  return message('RQX', identsFor(asked));
}

export async function cancel(tester: Tester, radio: Radio, made: Request): Promise<void> {
  if (radio.call)
    throw new OptionNotFitted('The TSC put the call through at once, so there is nothing to cancel.');
  await request(tester, radio, cancellationOf(made));
}
