import {
  type Address,
  type GivenFields,
  IPFIXI,
  type Message,
  type MessageName,
  PABXI,
  type Segment,
  segmentsOf,
  type ShortDataFormat,
  slotsFor,
  withFields,
} from '../../codec/mpt1327';
import { mishearing, offering, randomData } from '../facilities/short-data/procedures';
import { withFinalCseg, withSpareFormat } from '../facilities/short-data/segments';
import { isExtended, isToRadio, type Plan } from '../plans/plan';
import { dialAddress } from '../procedures/dialling';
import { cancellationOf, requestFor } from '../procedures/requests';
import type { Radio } from '../radio/radio';
import type { Request } from '../radio/request';
import type { Tester } from '../tester';
import { SLOT_S } from '../timing';
import type { Cast } from './cast';
import { restedAtS } from './fleet';

const STATUSES = { least: 0, low: 1, high: 30, most: 31 };
const INFOS = { least: 0, low: 1, high: 0x4000, most: 0x7fff };
/** The least and most ASCII characters: two slots, three, a full segment, two or three segments, and four. */
const LENGTHS = { least: [1, 11], middle: [12, 24], low: [25, 25], high: [26, 56], most: [76, 100] };
/** With how many of its characters fill the room of one in ASCII. */
const FORMATS: [ShortDataFormat, number][] = [
  ['ascii', 1],
  ['telex', 7 / 5],
  ['bcd', 7 / 4],
  ['binary', 6.8],
];

/** A request that has been started, and what it carries. */
export interface Asked {
  radio: Radio;
  made: Request;
  segments?: Segment[];
}

/** What the header of short data gives as its called party (MPT 1327 5.6.2). */
function headerAddress({ caller, target, destination }: Cast): Address {
  return (
    target ?? { prefix: caller!.address.prefix, ident: destination!.fields?.EXT ? PABXI : destination!.ident }
  );
}

/** Starts the caller's request, and does not wait for it. */
export function ask(tester: Tester, cast: Cast, plan: Plan): Asked {
  const { target, destination } = cast;
  const radio = cast.caller!;
  const { service, value, to } = plan;
  const random = tester.random(`request ${radio.name} ${radio.requestCount}`);
  if (destination) radio.dialled = destination.dialled;
  const ident = destination?.ident ?? dialAddress(radio, target!);
  const send = (name: MessageName, fields: GivenFields): Request =>
    radio.send(requestFor(radio, name, ident, { ...fields, ...destination?.fields }));

  if (service === 'registration')
    return { radio, made: send('RQR', { INFO: value === 'middle' ? random.below(0x8000) : INFOS[value] }) };
  if (service === 'status')
    return {
      radio,
      made: send('RQQ', { STATUS: value === 'middle' ? 2 + random.below(28) : STATUSES[value] }),
    };
  if (service === 'data') {
    const linked = tester.trunking.options.shortData?.multipleSegments ?? false;
    const [format, scale] = FORMATS[random.below(FORMATS.length)];
    const [least, most] = LENGTHS[value];
    const length = Math.floor(scale * (least + random.below(most - least + 1)));
    const segments = segmentsOf(randomData(random, format, length), { linked }).slice(
      0,
      linked ? undefined : 1,
    );
    const last = segments.at(-1)!;
    if (plan.manners === 'reserved' && last.length > 2) last[2] = withFinalCseg(last[2]);
    if (plan.manners === 'spare') for (const segment of segments) segment[0] = withSpareFormat(segment[0]);
    // A loss is likeliest to be mishandled late in a message.
    const troubled = segments.length - 1 - random.below(Math.max(1, segments.length - 1));
    const spoilt = new Set(plan.manners === 'loses' && !isExtended(to) ? [troubled] : []);
    radio.policies.unshift(offering(headerAddress(cast), segments, spoilt));
    if (plan.called === 'missesOne')
      cast.listener?.policies.push(mishearing(segments[troubled], plan.value === 'high'));
    return { radio, segments, made: send('RQC', { SLOTS: slotsFor(segments[0].length) }) };
  }
  // FLAG1 is reserved in a call to a unit.
  const FLAG1 = Number(to === 'announcement' || (plan.manners === 'reserved' && isToRadio(to)));
  const D = Number(plan.content === 'data');
  return {
    radio,
    made:
      plan.priority === 'emergency'
        ? send('RQE', { D, FLAG1 })
        : send('RQS', { DT: D, LEVEL: Number(plan.priority === 'normal'), FLAG1 }),
  };
}

/** Waits until the radio has had a response, or has given up. */
export async function awaitResponse(tester: Tester, { radio, made }: Asked): Promise<void> {
  await tester.until(() => !made.seekingAccess || radio.call !== undefined, tester.trunking.timers.tcS + 1);
  made.seekingAccess = false;
}

/** Waits for as long as a radio would that had missed the response. False if it has sent nothing. */
async function missResponse(tester: Tester, made?: Request): Promise<boolean> {
  const last = made?.transmissions.at(-1);
  if (last) await tester.wait(last.sent.endS + (last.waitSlots + 2) * SLOT_S - tester.air.nowS);
  return last !== undefined;
}

/** Sends the request again, as a radio does that has missed the response (7.3.8). */
export async function askAgainUnheard(tester: Tester, asked: Asked): Promise<void> {
  const { radio, made } = asked;
  if (!(await missResponse(tester, made))) return;
  if (radio.call || (made.conclusion && made.message.name !== 'RQQ' && made.message.name !== 'RQR')) return;
  await awaitRepeatsOver(tester, radio);
  asked.made = radio.send(made.word);
  await awaitResponse(tester, asked);
}

/** RQX, even if the request has just been refused: the radio may not have heard that. */
export async function cancelAsked(tester: Tester, { radio, made }: Asked, isRepeated = false): Promise<void> {
  if (made.transmissions.length === 0) return;
  const rqx = withFields(cancellationOf(made), { PFIX: radio.address.prefix, IDENT2: radio.address.ident });
  const first = await askAside(tester, radio, rqx);
  if (isRepeated && (await missResponse(tester, first))) await askAside(tester, radio, rqx);
}

/** Sends one more request and waits for its response, unless the radio has gone to a call. */
export async function askAside(tester: Tester, radio: Radio, request: Message): Promise<Request | undefined> {
  if (radio.call) return undefined;
  const made = radio.send(request);
  await awaitResponse(tester, { radio, made });
  return made;
}

/** `cast` says what the radio is about to ask for. */
export async function awaitRepeatsOver(tester: Tester, radio: Radio, cast?: Cast): Promise<void> {
  const isAbroad = cast?.target && cast.target.prefix !== radio.address.prefix;
  const idents = cast && [isAbroad ? IPFIXI : headerAddress(cast).ident];
  await tester.wait(restedAtS(radio, idents) - tester.air.nowS);
}
