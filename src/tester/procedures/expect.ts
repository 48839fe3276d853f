import { type Breach, describeBreach, Failure, Inconclusive, Unmet } from '../../bench/verdict';
import { formatMessage, formatPattern, isAloha, type Pattern } from '../../codec/mpt1327';
import { carriesControl, isAliveAt, mayHaveMissed } from '../heard/doubt';
import { type Channel, fromTsc, type Heard } from '../heard/transcript';
import { matchesAny } from '../responses';
import type { Tester } from '../tester';
import { timerRange } from '../timing';

const MAX_SHOWN = 4;

export const describePatterns = (patterns: readonly Pattern[]): string =>
  patterns.map(formatPattern).join(', or ');

/** The TSC's signalling since a time, without the idle part, for the "Seen" of a breach. */
export function signallingSince({ transcript }: Tester, fromS: number): string {
  const telling = fromTsc(transcript, fromS).filter(
    ({ message }) => !isAloha(message) && message.name !== 'BCAST' && message.name !== 'MARK',
  );
  const texts = [...new Set(telling.map(({ message }) => formatMessage(message)))];
  if (texts.length === 0) return 'only idle signalling';
  return texts.slice(0, MAX_SHOWN).join('; ') + (texts.length > MAX_SHOWN ? '; and more' : '');
}

/** Where such messages would come: on any control channel, and perhaps on the channels of our calls. */
function channelsFor({ transcript, radios, air }: Tester, patterns: readonly Pattern[] = []): Channel[] {
  const onTraffic = patterns.some(({ name }) =>
    [name].flat().some((one) => ['CLEAR', 'MAINT', 'AHYP'].includes(one)),
  );
  const ofCalls = radios.map(({ lastCall }) => lastCall?.channel?.heard);
  return transcript.channels.filter(
    (channel) => carriesControl(channel, 0, air.nowS) || (onTraffic && ofCalls.includes(channel)),
  );
}

/** Why we cannot swear that the TSC sent nothing but what we decoded, if we cannot. */
async function doubtAbout(
  tester: Tester,
  fromS: number,
  channels: readonly Channel[],
): Promise<string | undefined> {
  const { transcript, air, trunking } = tester;
  const toS = air.nowS;
  if (channels.some((channel) => mayHaveMissed(channel, fromS, toS))) {
    return 'Some of what the TSC sent could not be decoded.';
  }
  // A TSC with one channel is rightly silent until it clears the call on it.
  const guardS = Math.max(trunking.timers.tsS, timerRange(trunking.timers.inactivityS ?? 0).mostS);
  const isAlive = await tester.until(() => isAliveAt(transcript, toS), guardS);
  return isAlive ? undefined : 'The TSC has gone off the air.';
}

/** Ends the scenario because something did not come after `fromS`: FAIL, unless we may have missed it. */
export async function failForLack(
  tester: Tester,
  fromS: number,
  breach: Breach,
  channels: readonly Channel[] = channelsFor(tester),
): Promise<never> {
  const { stimulusS } = tester;
  const atS = tester.air.nowS;
  tester.notes.push({ atS, from: 'TSC', label: 'not heard in time', detail: breach.expected, alarm: true });
  const doubt = await doubtAbout(tester, fromS, channels);
  if (doubt) throw new Inconclusive(`${doubt} ${describeBreach({ atS, ...breach })}`);
  tester.stimulusAtFailureS = stimulusS;
  throw new Failure({ atS, ...breach });
}

/** Waits for a message from the TSC that began at or after `fromS`, while others go by. */
export async function awaitMessage(
  tester: Tester,
  wanted: (heard: Heard) => boolean,
  fromS: number,
  guardS: number,
): Promise<Heard | undefined> {
  const { transcript } = tester;
  let found: Heard | undefined;
  let known = -1;
  await tester.until(() => {
    if (transcript.messages.length === known) return false;
    known = transcript.messages.length;
    found = fromTsc(transcript, fromS).find(wanted);
    return found !== undefined;
  }, guardS);
  return found;
}

/** The first message since the last stimulus that fits any of the patterns. Later expectations look on from it. */
export async function expectMessage(
  tester: Tester,
  patterns: readonly Pattern[],
  requirement: string,
  guardS = tester.trunking.timers.setUpS,
): Promise<Heard> {
  const fromS = tester.sinceS;
  const heard = await awaitMessage(tester, ({ message }) => matchesAny(message, patterns), fromS, guardS);
  if (!heard) {
    const expected = `${describePatterns(patterns)} within ${guardS} s`;
    const seen = signallingSince(tester, fromS);
    return failForLack(tester, fromS, { requirement, expected, seen }, channelsFor(tester, patterns));
  }
  tester.sinceS = heard.startS + (heard.endS - heard.startS) / 2;
  return heard;
}

/** Nothing that fits may come, from the last stimulus until `durationS` from now. Silence does not show that. */
export async function expectNoMessage(
  tester: Tester,
  patterns: readonly Pattern[],
  requirement: string,
  durationS: number,
): Promise<void> {
  const fromS = tester.sinceS;
  const heard = await awaitMessage(tester, ({ message }) => matchesAny(message, patterns), fromS, durationS);
  const expected = `no ${describePatterns(patterns)}`;
  if (heard)
    throw new Failure({ requirement, expected, seen: formatMessage(heard.message), atS: heard.startS });
  const doubt = await doubtAbout(tester, fromS, channelsFor(tester, patterns));
  if (doubt) throw new Inconclusive(`${doubt} So it is not certain that there was ${expected}.`);
}

/** Runs something that the scenario depends on but is not about, so that its failure is INCONCLUSIVE. */
export async function precondition<T>(what: string, establish: () => Promise<T>): Promise<T> {
  try {
    return await establish();
  } catch (error) {
    throw error instanceof Failure ? new Unmet(what, error.breach) : error;
  }
}

/** Waits for several things that go on at once. None is left running when one of them fails. */
export async function together(tester: Tester, tasks: readonly Promise<unknown>[]): Promise<void> {
  tester.waiters += tasks.length;
  const results = await Promise.allSettled(tasks.map((task) => task.finally(() => tester.waiters--)));
  const errors = results.flatMap((result) => (result.status === 'rejected' ? [result.reason as Error] : []));
  await tester.wait(0);
  if (errors.length > 0) throw errors.find((error) => !(error instanceof Failure)) ?? errors[0];
}
