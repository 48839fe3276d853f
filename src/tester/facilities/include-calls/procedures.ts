import { matches, type Message } from '../../../codec/mpt1327';
import { identsFor } from '../../addressing';
import type { Heard } from '../../heard/transcript';
import { callOf, channelOf } from '../../procedures/calls';
import { awaitMessage } from '../../procedures/expect';
import type { Radio } from '../../radio/radio';
import { acknowledge } from '../../radio/replies';
import { includeResponses, matchesAny } from '../../responses';
import type { Tester } from '../../tester';
import { BIT_S, INCLUDE_TIMER_S } from '../../timing';
import type { IncludeRequest } from './answers';

/** NI in MPT 1347 6.4. */
const MAX_TRANSMISSIONS = 4;
/** The unit waits this long beyond NT before it asks again, so that a late response shows as late. */
const PATIENCE_S = 0.5;

/** A unit's request on a traffic channel (MPT 1327 11.2). */
interface Include {
  message: Message<'RQS' | 'RQX'>;
  transmissions: IncludeRequest[];
  /** The acknowledgement that ended the waiting. */
  conclusion?: Heard;
}

const byRadio = (): Map<Radio, Include> => new Map();

export function latestInclude({ trial }: Tester, radio: Radio): Include {
  const include = trial.part(byRadio).get(radio);
  if (!include) throw new Error(`${radio.name} has asked to include nobody`);
  return include;
}

/** The unit notes how its request ends, and until then lets the TSC restart its timer (9.2.3.2, 11.2.4). */
function begin(tester: Tester, radio: Radio, message: Include['message']): Include {
  const include: Include = { message, transmissions: [] };
  const idents = identsFor(message);
  const valid = includeResponses(message);
  tester.trial.part(byRadio).set(radio, include);
  radio.listeners.push((heard) => {
    const isFinal =
      matches(heard.message, { name: ['ACK', 'ACKX', 'ACKV', 'ACKT'] }) && matchesAny(heard.message, valid);
    if (isFinal && heard.onTraffic) include.conclusion ??= heard;
  });
  radio.policies.push((_, demand) => {
    const isRestart =
      demand.onTraffic && matches(demand.message, { name: 'AHY', fields: { ...idents, POINT: 1 } });
    const isWaiting =
      message.name === 'RQS' && !include.conclusion && latestInclude(tester, radio) === include;
    return isRestart && isWaiting ? acknowledge('ACK', 0, idents) : undefined;
  });
  return include;
}

/** Sends the request until it gets a valid response, or has been sent NI times (11.2.1, 11.2.6). */
export async function requestOnTraffic(
  tester: Tester,
  radio: Radio,
  message: Include['message'],
): Promise<void> {
  const call = callOf(radio);
  const { heard: channel } = channelOf(call);
  const { transmissions } = begin(tester, radio, message);
  const valid = includeResponses(message);
  const isResponse = (heard: Heard): boolean => heard.channel === channel && matchesAny(heard.message, valid);
  tester.mark();
  while (radio.call && transmissions.length < MAX_TRANSMISSIONS) {
    const sent = call.send([[message]])?.sent[0] as IncludeRequest;
    transmissions.push(sent);
    const guardS = sent.endS + tester.trunking.timers.ntBits * BIT_S + PATIENCE_S - tester.air.nowS;
    if (await awaitMessage(tester, isResponse, sent.endS, guardS)) return;
  }
}

/** Waits for the final acknowledgement, for as long as the TSC keeps the unit waiting (11.2.5). */
export async function awaitIncludeOutcome(tester: Tester, radio: Radio): Promise<Heard | undefined> {
  const include = latestInclude(tester, radio);
  const { transceiver } = channelOf(callOf(radio));
  const hasTimedOut = (): boolean => tester.air.nowS > transceiver.busyUntilS + INCLUDE_TIMER_S;
  await tester.until(() => include.conclusion !== undefined || hasTimedOut(), tester.trunking.timers.setUpS);
  return include.conclusion;
}
