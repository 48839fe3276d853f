// What the radios send by random access.
import './parameters';
import './parameters';
import { Given, When } from '@cucumber/cucumber';
import type { World } from '../../src/bench/trial';
import { OptionNotFitted } from '../../src/bench/verdict';
import { DUMMYI, formatMessage, fromHex, matches } from '../../src/codec/mpt1327';
import type { Heard } from '../../src/tester/heard/transcript';
import type { MessageText } from '../../src/tester/notation';
import { GTC_REPEATS_S } from '../../src/tester/procedures/calls';
import { dialParty } from '../../src/tester/procedures/dialling';
import { awaitMessage } from '../../src/tester/procedures/expect';
import { askAgain } from '../../src/tester/procedures/lost-messages';
import {
  cancel,
  crossRequests,
  expectAnswer,
  latestRequest,
  request,
  requestFor,
} from '../../src/tester/procedures/requests';
import type { Request } from '../../src/tester/radio/request';
import { testerOf } from '../../src/tester/session';

async function send(
  { trial }: World,
  name: string,
  text: MessageText,
  party?: string,
  times?: number,
): Promise<Request> {
  const tester = await testerOf(trial);
  const radio = tester.radio(name);
  const ident = party === undefined ? DUMMYI : dialParty(tester, radio, party);
  return request(tester, radio, requestFor(radio, text.name, ident, text.fields(tester)), times);
}

Given('the TSC invites RQD', async function (this: World) {
  const tester = await testerOf(this.trial);
  const invites = ({ message }: Heard): boolean => ['ALH', 'ALHD', 'ALHX'].includes(message.name);
  if (await awaitMessage(tester, invites, 0, tester.trunking.timers.tsS)) return;
  throw new OptionNotFitted('No Aloha message invites RQD, so the TSC will never be sent one.');
});

When('{radio} sends {message}', async function (this: World, name: string, text: MessageText) {
  await send(this, name, text);
});

When(
  '{radio} sends {message} for {party}',
  async function (this: World, name: string, text: MessageText, party: string) {
    await send(this, name, text, party);
  },
);

When(
  '{radio} sends {message} for {party}, which needs no answer',
  async function (this: World, name: string, text: MessageText, party: string) {
    const made = await send(this, name, text, party, 1);
    await (
      await testerOf(this.trial)
    ).until(() => !made.seekingAccess, this.trial.profile.trunking.timers.tcS);
    const answer = made.response ? `was answered by ${made.response.message.name}` : 'got no valid response';
    this.trial.findings.observe(`${formatMessage(made.message)} ${answer}.`);
  },
);

When('{radio} sends the codeword {word}', async function (this: World, name: string, hex: string) {
  const tester = await testerOf(this.trial);
  await request(tester, tester.radio(name), fromHex(hex), 1);
});

When(
  '{radio} repeats its request, as if it had missed the answer',
  async function (this: World, name: string) {
    const tester = await testerOf(this.trial);
    const first = latestRequest(tester, name);
    await expectAnswer(tester, first);
    // If the answer was GTC, the unit misses that and its repeats.
    if (tester.radio(name).call) await tester.wait(GTC_REPEATS_S);
    tester.radio(name).call = undefined;
    await request(tester, tester.radio(name), first.word);
  },
);

When(
  '{radio} and {radio} send RQS for each other, one slot apart',
  async function (this: World, one: string, other: string) {
    const tester = await testerOf(this.trial);
    await crossRequests(tester, tester.radio(one), tester.radio(other));
  },
);

When('{radio} asks again, if the TSC has given up its call', async function (this: World, name: string) {
  const tester = await testerOf(this.trial);
  const radio = tester.radio(name);
  const made = latestRequest(tester, name);
  const isSettled = (): boolean =>
    tester.radios.every(({ request }) => !request?.isOpen && !request?.seekingAccess);
  await tester.until(() => radio.call !== undefined || isSettled(), tester.trunking.timers.setUpS);
  if (!radio.call) await askAgain(tester, radio, made);
});

When('the TSC provides the kind of call that {radio} asked for', async function (this: World, name: string) {
  const tester = await testerOf(this.trial);
  const made = latestRequest(tester, name);
  await tester.until(() => !made.isOpen, tester.trunking.timers.setUpS);
  if (made.conclusion && matches(made.conclusion.message, { name: 'ACKX', fields: { QUAL: 0 } })) {
    throw new OptionNotFitted('The TSC refused the call as invalid, and need not provide this kind.');
  }
});

When('{radio} cancels its request', async function (this: World, name: string) {
  const tester = await testerOf(this.trial);
  await cancel(tester, tester.radio(name), latestRequest(tester, name));
});
