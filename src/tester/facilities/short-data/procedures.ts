import type { Trial } from '../../../bench/trial';
import { Failure } from '../../../bench/verdict';
import {
  type Address,
  ALLI,
  type Codeword,
  encode,
  FIRST_SEGMENT,
  formatAddress,
  formatMessage,
  headFor,
  matches,
  SDMI,
  type Segment,
  segmentsOf,
  type ShortData,
  type ShortDataFormat,
  shortDataOf,
  slotsFor,
} from '../../../codec/mpt1327';
import type { Random } from '../../../dsp/random';
import { isGroup } from '../../declared-parties';
import type { Heard } from '../../heard/transcript';
import { wasAccepted } from '../../monitor/delivery';
import { accountOf } from '../../monitor/judge/follow';
import { isAccepted } from '../../monitor/judge/transaction';
import { dialAddress } from '../../procedures/dialling';
import { failForLack, signallingSince } from '../../procedures/expect';
import { failRule } from '../../procedures/failing';
import { awaitOutcome, expectNoOtherOutcome, requestAfresh, settingsOf } from '../../procedures/outcomes';
import { requestFor } from '../../procedures/requests';
import { withdraw } from '../../procedures/tidy-up';
import type { Radio } from '../../radio/radio';
import type { ReplyPolicy } from '../../radio/replies';
import { acknowledge } from '../../radio/replies/policy';
import type { Request } from '../../radio/request';
import type { Tester } from '../../tester';
import { reachesGroup } from './rules';
import { headPattern, isMadeFrom } from './segments';

/** A unit's timer may be 10 % out either way (MPT 1327 Appendix 1). */
const TOLERANCE = 0.1;
/** Three wrong bits, which no receiver can take for another codeword. */
const DAMAGE = (1n << 50n) | (1n << 35n) | (1n << 20n);

const CHARACTERS: Record<ShortDataFormat, string> = {
  binary: '01',
  free: '01',
  bcd: '0123456789*#',
  // Letters only, since a shift takes the place of a character.
  telex: 'ABCDEFGHIJKLMNOPQRSTUVWXYZ ',
  ascii: String.fromCharCode(...Array.from({ length: 95 }, (_, index) => 32 + index)),
};

/** One message from a unit, as the tester made it. */
interface Sending {
  caller: Radio;
  called: Address;
  data: ShortData;
  segments: Segment[];
  fromS: number;
  made: Request;
}

function shortDataState(): { sendings: Sending[]; toCorrupt: Set<number> } {
  return { sendings: [], toCorrupt: new Set() };
}

/** The first transmission of that segment of the next message will have a damaged codeword. They count from 1. */
export function corruptSegment(trial: Trial, number: number): void {
  trial.part(shortDataState).toCorrupt.add(number - 1);
}

export function randomData(random: Random, format: ShortDataFormat, length: number): ShortData {
  const characters = CHARACTERS[format];
  return { format, text: Array.from({ length }, () => characters[random.below(characters.length)]).join('') };
}

/** Answers each AHYC that fits a segment (MPT 1327 9.2.2.1, MPT 1347 14.2.1). */
export function offering(called: Address, segments: Segment[], toCorrupt: Set<number>): ReplyPolicy {
  return ({ address, requests }, { message }) => {
    if (!matches(message, { name: 'AHYC', fields: { IDENT1: SDMI } })) return undefined;
    const { DESC, SLOTS } = message.fields;
    const index = DESC === 0 && segments.length === 1 ? 0 : DESC - FIRST_SEGMENT;
    const segment = segments[index] as Segment | undefined;
    const isWaiting = requests.some(({ isOpen, message: { name } }) => isOpen && name === 'RQC');
    if (!segment || !isWaiting || SLOTS !== slotsFor(segment.length)) return undefined;
    const words: Codeword[] = segment.map(encode);
    if (toCorrupt.delete(index)) words[words.length - 1] ^= DAMAGE;
    return [headFor(called, address, segment), ...words];
  };
}

/** Misses a segment once, or else asks for it again as if it had come damaged (MPT 1327 14.3.1.1). */
export function mishearing(segment: Segment, isMissed: boolean): ReplyPolicy {
  let isDone = false;
  return ({ address }, { message, data }) => {
    if (isDone || message.name !== 'HEAD' || !isMadeFrom(data, [segment])) return undefined;
    isDone = true;
    if (isMissed) return [];
    return acknowledge('ACKB', 1, {
      PFIX: address.prefix,
      IDENT1: address.ident,
      IDENT2: message.fields.IDENT2,
    });
  };
}

/** How long the called units go on taking HEAD messages for part of a transaction (14.4.4, 14.4.6). */
function timerOf(tester: Tester, called: Address): { symbol: string; durationS: number } {
  const { tgiS, tggS, tmS } = settingsOf(tester.trial, 'shortData');
  if (called.ident === ALLI || isGroup(tester.trunking, called)) return { symbol: 'TGG', durationS: tggS };
  return tmS === undefined ? { symbol: 'TGI', durationS: tgiS } : { symbol: 'TM', durationS: tmS };
}

/** A TSC may rightly turn a new message away until the called unit has let go of the last. */
async function awaitRelease(tester: Tester, called: Address, made: Request): Promise<void> {
  const { symbol, durationS } = timerOf(tester, called);
  const isComplete =
    made.conclusion !== undefined && matches(made.conclusion.message, { name: 'ACK', fields: { QUAL: 0 } });
  if (symbol === 'TM' && isComplete) return;
  // Under the original procedures, an availability check starts TA.
  const heldS = symbol === 'TGI' && !isComplete ? tester.trunking.timers.taS : durationS;
  await tester.wait((made.conclusion?.endS ?? tester.air.nowS) + (1 + TOLERANCE) * heldS - tester.air.nowS);
}

/** Returns once the last request is out. A TSC that takes single segments gets a request for each (14.1.1). */
export async function sendShortData(
  tester: Tester,
  caller: Radio,
  called: Address,
  data: ShortData,
): Promise<void> {
  const { trial } = tester;
  const { sendings, toCorrupt } = trial.part(shortDataState);
  const linked = settingsOf(trial, 'shortData').multipleSegments;
  const segments = segmentsOf(data, { linked });
  const fromS = tester.air.nowS;
  let made: Request | undefined;
  for (const part of linked ? [segments] : segments.map((segment) => [segment])) {
    if (made) {
      if ((await awaitOutcome(tester, made))?.message.name !== 'ACK') break;
      await awaitRelease(tester, called, made);
    }
    const SLOTS = slotsFor(part[0].length);
    caller.policies.unshift(offering(called, part, toCorrupt));
    made = await requestAfresh(
      tester,
      caller,
      requestFor(caller, 'RQC', dialAddress(caller, called), { SLOTS }),
    );
  }
  const last = made!;
  sendings.push({ caller, called, data, segments, fromS, made: last });
  trial.afterwards(async () => {
    await withdraw(tester);
    await awaitRelease(tester, called, last);
  });
}

function headsOf(tester: Tester, { caller, called, fromS }: Sending, toS?: number): Heard[] {
  return tester.scene().sent(headPattern(called, caller.address), fromS, toS);
}

/** These times are only recommended, so they never fail a TSC. */
function observeTimers(tester: Tester, sending: Sending, heads: Heard[]): void {
  const { findings } = tester.trial;
  const { symbol, durationS } = timerOf(tester, sending.called);
  const gapsS = heads.slice(1).map(({ startS }, index) => startS - heads[symbol === 'TGG' ? 0 : index].endS);
  const longestS = Math.max(0, ...gapsS);
  if (longestS > (1 - TOLERANCE) * durationS && settingsOf(tester.trial, 'shortData').multipleSegments) {
    findings.observe(
      `The called unit waited ${longestS.toFixed(1)} s for a segment. MPT 1347 14.4 recommends less than ${symbol} less 10 %.`,
    );
  }
  const before = headsOf(tester, { ...sending, fromS: 0 }, heads[0].startS - 0.01).at(-1);
  if (!before) return;
  const pauseS = heads[0].startS - before.endS;
  const isSoon = symbol !== 'TM' && pauseS < (1 + TOLERANCE) * durationS;
  findings.observe(
    `The next message began ${pauseS.toFixed(1)} s after the last.${isSoon ? ` MPT 1347 14.4 recommends more than ${symbol} plus 10 %.` : ''}`,
  );
}

function latestSending({ trial }: Tester): Sending {
  const sending = trial.part(shortDataState).sendings.at(-1);
  if (!sending) throw new Error('no step has sent short data');
  return sending;
}

/** Every segment must reach the called party as it was sent. With `mayFail`, the TSC may give up and say so. */
export async function expectDelivery(tester: Tester, requirement: string, mayFail: boolean): Promise<void> {
  const sending = latestSending(tester);
  const { made, segments, data } = sending;
  const failures = mayFail ? [{ name: ['ACKV', 'ACKX'] } as const] : [];
  const outcome = await expectNoOtherOutcome(
    tester,
    made,
    [{ name: 'ACK', fields: { QUAL: 0 } }, ...failures],
    requirement,
  );
  if (mayFail && outcome?.message.name !== 'ACK') {
    return tester.trial.findings.observe(
      `The TSC gave up the message${outcome ? `, with ${formatMessage(outcome.message)}` : ''}.`,
    );
  }
  const isWhole = (head: Heard, segment: Segment): boolean =>
    !head.data.includes(undefined) && isMadeFrom(head.data, [segment]);
  const missing = (): number =>
    segments.findIndex((segment) => !headsOf(tester, sending).some((head) => isWhole(head, segment)));
  for (let waitedS = 0; missing() >= 0 && waitedS < timerOf(tester, sending.called).durationS; waitedS++)
    await tester.wait(1);
  const heads = headsOf(tester, sending);
  if (missing() < 0) {
    tester.trial.findings.observe(`Delivered as ${data.format}: ${data.text}`);
    return observeTimers(
      tester,
      sending,
      heads.filter((head) => segments.some((segment) => isWhole(head, segment))),
    );
  }
  const expected = `HEAD with segment ${missing() + 1} of ${segments.length}, ${JSON.stringify(shortDataOf([segments[missing()]]).text)}`;
  const other = heads.findLast(
    (head) => !head.data.includes(undefined) && !segments.some((segment) => isWhole(head, segment)),
  );
  if (other)
    throw new Failure({
      requirement,
      expected,
      seen: JSON.stringify(shortDataOf([other.data as Segment]).text),
      atS: other.startS,
    });
  await failForLack(tester, sending.fromS, {
    requirement,
    expected,
    seen: signallingSince(tester, sending.fromS),
  });
}

/** Short data for a group or ALLI that has been acknowledged as sent must go on the air, whole. */
export async function expectBroadcast(
  tester: Tester,
  caller: Radio,
  called: Address,
  segments: Segment[],
  fromS: number,
): Promise<void> {
  const pattern = {
    name: 'HEAD',
    fields: { IDENT1: called.ident, PFIX2: caller.address.prefix, IDENT2: caller.address.ident },
  } as const;
  const missing = (): number =>
    segments.findIndex(
      (segment) =>
        !tester
          .scene()
          .sent(pattern, fromS)
          .some(({ data }) => isMadeFrom(data, [segment])),
    );
  for (let waitedS = 0; missing() >= 0 && waitedS < (tester.trunking.options.shortData?.tggS ?? 1); waitedS++)
    await tester.wait(1);
  if (missing() < 0) return tester.experience(reachesGroup, true);
  await failRule(tester, reachesGroup, {
    sent: `short data for ${formatAddress(called)}`,
    expected: `HEAD with segment ${missing() + 1}`,
    seen: 'no such HEAD, though ACK said that it was sent',
    fromS,
  });
}

/** Waits until the called units would take a HEAD message for the start of a new transaction. */
export async function awaitDataTimers(tester: Tester, fromS: number): Promise<void> {
  if (!tester.trunking.options.shortData) return;
  const releasesS = accountOf(tester.scene()).transactions.flatMap((transaction) => {
    const { service, called, startS, signalling, offers } = transaction;
    if (service !== 'data' || startS < fromS || !called || offers.length === 0) return [];
    const { symbol, durationS } = timerOf(tester, called);
    const heldS =
      symbol === 'TGI' && !isAccepted(transaction) && offers.some(wasAccepted)
        ? tester.trunking.timers.taS
        : durationS;
    return symbol === 'TM' && isAccepted(transaction)
      ? []
      : signalling.at(-1)!.endS + (1 + TOLERANCE) * heldS;
  });
  await tester.wait(Math.max(0, ...releasesS) - tester.air.nowS);
}
