import type { OptionName, Options } from '../../bench/profile/options';
import type { Trial } from '../../bench/trial';
import { Failure, OptionNotFitted } from '../../bench/verdict';
import { fieldOf, formatMessage, isRequest, type Message, type Pattern } from '../../codec/mpt1327';
import type { Heard } from '../heard/transcript';
import type { Radio } from '../radio/radio';
import type { Request } from '../radio/request';
import { conclusions, matchesAny, waitingTimer } from '../responses';
import type { Tester } from '../tester';
import { describePatterns, expectNoMessage, failForLack, signallingSince } from './expect';
import { expectAnswer, request } from './requests';

/** TB in MPT 1347 6.4. Until it has passed, the TSC may still be repeating its last acknowledgement. */
export const REPEATS_S = 2;

export function settingsOf<Name extends OptionName>(
  { profile }: Trial,
  name: Name,
): NonNullable<Options[Name]> {
  const settings = profile.trunking.options[name];
  if (settings) return settings;
  throw new OptionNotFitted(`The profile does not claim ${name}.`);
}

/** Ends the scenario unless the profile declares a part of an option. */
export function requireDeclared(declared: unknown, setting: string): asserts declared {
  if (!declared) throw new OptionNotFitted(`The profile does not declare ${setting}.`);
}

/** Sends a request once nothing that is left of the unit's last one could be taken for its answer. */
export async function requestAfresh(tester: Tester, radio: Radio, word: Message): Promise<Request> {
  const last = radio.requests.findLast(
    ({ message }) => message.name === word.name && fieldOf(message, 'IDENT1') === fieldOf(word, 'IDENT1'),
  );
  if (last?.conclusion) await tester.wait(last.conclusion.endS + REPEATS_S - tester.air.nowS);
  return request(tester, radio, word);
}

/** Waits as a unit would for the message that ends its request, for as long as the TSC keeps it waiting. */
export async function awaitOutcome(
  tester: Tester,
  made: Request,
  mostS = Infinity,
): Promise<Heard | undefined> {
  const { message, transmissions } = made;
  const sender = transmissions[0]?.sent.sender;
  const timerS = Math.min(mostS, tester.trunking.timers[isRequest(message) ? waitingTimer(message) : 'twS']);
  const lastSentS = (): number =>
    tester.transcript.messages.findLast((heard) => heard.sender === sender)?.endS ?? made.madeAtS;
  const isOver = (): boolean => !made.isOpen && !made.seekingAccess;
  const giveUpS = tester.air.nowS + 4 * timerS;
  do await tester.until(isOver, lastSentS() + timerS - tester.air.nowS);
  while (!isOver() && !tester.air.ended && tester.air.nowS < Math.min(giveUpS, lastSentS() + timerS - 1));
  return made.conclusion;
}

/** The TSC may leave a unit to time out, but whatever it does tell the unit must be one of `wanted`. */
export async function expectNoOtherOutcome(
  tester: Tester,
  made: Request,
  wanted: readonly Pattern[],
  requirement: string,
): Promise<Heard | undefined> {
  await expectAnswer(tester, made);
  const outcome = await awaitOutcome(tester, made);
  if (!outcome) {
    await expectNoMessage(tester, conclusions(made.message), requirement, 0);
    tester.trial.findings.observe(`The outcome of ${made.message.name} was never told.`);
  } else if (!matchesAny(outcome.message, wanted)) {
    throw new Failure({
      requirement,
      expected: describePatterns(wanted),
      seen: formatMessage(outcome.message),
      atS: outcome.startS,
    });
  }
  return outcome;
}

export async function expectOutcome(
  tester: Tester,
  made: Request,
  wanted: readonly Pattern[],
  requirement: string,
): Promise<Heard> {
  const outcome = await expectNoOtherOutcome(tester, made, wanted, requirement);
  if (outcome) return outcome;
  const seen = signallingSince(tester, made.madeAtS);
  return failForLack(tester, made.madeAtS, { requirement, expected: describePatterns(wanted), seen });
}
