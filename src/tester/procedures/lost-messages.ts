import { Inconclusive } from '../../bench/verdict';
import { type Codeword, encode, GATEWAYS, matches, type Message, samisFor } from '../../codec/mpt1327';
import { fromTsc } from '../heard/transcript';
import type { Radio } from '../radio/radio';
import { acknowledge } from '../radio/replies';
import type { Request } from '../radio/request';
import type { Outgoing } from '../radio/transmitter';
import type { Tester } from '../tester';
import { callOf } from './calls';
import { cancellationOf, expectAnswer, request } from './requests';

/** Long enough for the repeats of a GTC to go by. */
const DEAF_S = 1;
/** How long we give a TSC to repeat AHYC, which it need not do. */
const REPEAT_S = 5;
/** More errors than any decoder repairs, and not in the first bit, which marks a data codeword. */
const ERROR_BURST = 0x00f0_ff0f_f0ff_0000n;

/** A TSC that has lost a reply may give the call up, and need not say so (9.1.1.3, 9.1.1.5). */
export async function askAgain(tester: Tester, radio: Radio, made: Request): Promise<void> {
  const ending = made.conclusion
    ? `ended the call with ${made.conclusion.message.name}`
    : 'left the call waiting';
  tester.trial.findings.observe(`The TSC ${ending}, so ${radio.name} asked again.`);
  if (made.isOpen) {
    const rqx = await request(tester, radio, cancellationOf(made));
    await tester.until(() => !rqx.seekingAccess, tester.trunking.timers.tcS);
  }
  if (!radio.call) await request(tester, radio, made.word);
}

/** After a SAMIS that never came or was spoilt: lets the TSC demand it again, or else starts afresh. */
export async function recoverAddress(tester: Tester, radio: Radio, made: Request): Promise<void> {
  await expectAnswer(tester, made);
  const { prefix: PFIX, ident: IDENT2 } = radio.address;
  const demands = (): number =>
    fromTsc(tester.transcript, made.madeAtS).filter((heard) =>
      matches(heard.message, { name: 'AHYC', fields: { PFIX, IDENT2 } }),
    ).length;
  await tester.until(() => demands() > 0 || !made.isOpen, tester.trunking.timers.setUpS);
  await tester.until(() => demands() > 1 || !made.isOpen, REPEAT_S);
  if (demands() > 1) tester.trial.findings.observe('The TSC repeated AHYC.');
  else if (!radio.call) await askAgain(tester, radio, made);
}

/** Has a unit answer the demands for its called address in some other way, so many times. */
function misanswer(
  radio: Radio,
  times: number,
  reply: (samis: Codeword[], ahyc: Message<'AHYC'>) => Outgoing,
): void {
  radio.policies.push(({ dialled }, { message: ahyc }) => {
    if (!dialled || ahyc.name !== 'AHYC' || ahyc.fields.IDENT1 !== GATEWAYS[dialled.kind].ident)
      return undefined;
    return times-- > 0 ? reply(samisFor(dialled).map(encode), ahyc) : undefined;
  });
}

export const loseNextSamis = (radio: Radio): void => misanswer(radio, 1, () => []);

export const spoilNextSamis = (radio: Radio): void =>
  misanswer(radio, 1, (samis) => samis.with(-1, samis[samis.length - 1] ^ ERROR_BURST));

/** As a unit does when it has made no such request (9.2.2.1). */
export const withholdAddress = (radio: Radio): void =>
  misanswer(radio, Infinity, (_, { fields }) => acknowledge('ACKX', 0, fields));

/** The unit stays on the control channel, as if it had heard nothing, and repeats its request. */
export async function missGtc(tester: Tester, radio: Radio): Promise<void> {
  const { gtc } = callOf(radio);
  const made = radio.requests.findLast(({ conclusion }) => conclusion?.startS === gtc.startS);
  if (!made) throw new Inconclusive(`${radio.name}'s call is not one that it asked for.`);
  radio.call = undefined;
  radio.behaviour.switchedOn = false;
  await tester.wait(DEAF_S);
  radio.behaviour.switchedOn = true;
  await request(tester, radio, made.word);
}
