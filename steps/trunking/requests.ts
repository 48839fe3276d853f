// Random access, and what the TSC sends.
import { Given, Then, When } from '@cucumber/cucumber';
import type { OptionName } from '../../src/bench/profile/options';
import type { World } from '../../src/bench/trial';
import { Inconclusive, OptionNotFitted } from '../../src/bench/verdict';
import { DUMMYI, formatMessage, fromHex, type GivenFields } from '../../src/codec/mpt1327';
import type { Heard } from '../../src/tester/heard/transcript';
import { identOf, type MessageText } from '../../src/tester/notation';
import { awaitMessage, expectMessage, expectNoMessage } from '../../src/tester/procedures/expect';
import {
  crossRequests,
  expectAnswer,
  probeFrom,
  request,
  requestFor,
} from '../../src/tester/procedures/requests';
import type { Request } from '../../src/tester/radio/request';
import { testerOf } from '../../src/tester/session';
import type { Tester } from '../../src/tester/tester';
import { anyOf, requirementOf } from './wording';
import './words';

type Source = string | undefined;

async function send(
  { trial }: World,
  name: string,
  text: MessageText,
  party?: string,
  times?: number,
): Promise<Request> {
  const tester = await testerOf(trial);
  const radio = tester.radio(name);
  const ident = party === undefined ? DUMMYI : identOf(tester, party);
  return request(tester, radio, requestFor(radio, text.name, ident, text.fields(tester)), times);
}

function latestRequest(tester: Tester, name: string): Request {
  const made = tester.radio(name).request;
  if (!made) throw new Error(`${name} has sent no request`);
  return made;
}

function callIdents(tester: Tester, caller: string, party: string): GivenFields {
  const { prefix, ident } = tester.radio(caller).address;
  return { PFIX: prefix, IDENT1: identOf(tester, party), IDENT2: ident };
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
  if (radio.call || !made.conclusion) return;
  this.trial.findings.observe(
    `The TSC ended the call with ${made.conclusion.message.name}, so ${name} asked again.`,
  );
  await request(tester, radio, made.word);
});

Then('the TSC answers {radio} within WAIT+1 slots', async function (this: World, name: string) {
  const tester = await testerOf(this.trial);
  const made = latestRequest(tester, name);
  const { message } = await expectAnswer(tester, made);
  this.trial.findings.pass(`${made.message.name} is answered in time, by ${message.name}`);
});

Then(
  'the TSC answers {radio} with {messages} within WAIT+1 slots{source}',
  async function (this: World, name: string, texts: MessageText[], source: Source) {
    const tester = await testerOf(this.trial);
    const made = latestRequest(tester, name);
    const requirement = requirementOf(
      source,
      `${made.message.name} is answered by ${anyOf(texts)}, with its prefix and idents`,
    );
    await expectAnswer(
      tester,
      made,
      texts.map((text) => text.pattern(tester)),
      requirement,
    );
    this.trial.findings.pass(requirement);
  },
);

Then(
  'unless the TSC claims {option}, its answer to {radio} is {messages}{source}',
  async function (this: World, option: OptionName, name: string, texts: MessageText[], source: Source) {
    const tester = await testerOf(this.trial);
    if (tester.trunking.options[option]) return;
    const requirement = requirementOf(source, `without the option, the answer is ${anyOf(texts)}`);
    await expectAnswer(
      tester,
      latestRequest(tester, name),
      texts.map((text) => text.pattern(tester)),
      requirement,
    );
    this.trial.findings.pass(requirement);
  },
);

Then('the TSC still answers {radio}{source}', async function (this: World, name: string, source: Source) {
  const tester = await testerOf(this.trial);
  const radio = tester.radio(name);
  if (radio.call) throw new Inconclusive(`${name} is in a call, so it cannot send a request.`);
  const requirement = requirementOf(source, 'the TSC stays in service');
  await expectAnswer(tester, await request(tester, radio, probeFrom(radio, tester)), undefined, requirement);
  this.trial.findings.pass(requirement);
});

Then('the TSC sends {messages}{source}', async function (this: World, texts: MessageText[], source: Source) {
  const tester = await testerOf(this.trial);
  const requirement = requirementOf(source, `the TSC sends ${anyOf(texts)}`);
  await expectMessage(
    tester,
    texts.map((text) => text.pattern(tester)),
    requirement,
  );
  this.trial.findings.pass(requirement);
});

Then(
  "the TSC sends {messages} for {radio}'s call to {party}{source}",
  async function (this: World, texts: MessageText[], caller: string, party: string, source: Source) {
    const tester = await testerOf(this.trial);
    const requirement = requirementOf(source, `the TSC sends ${anyOf(texts)} for the call`);
    await expectMessage(
      tester,
      texts.map((text) => text.pattern(tester, callIdents(tester, caller, party))),
      requirement,
    );
    this.trial.findings.pass(requirement);
  },
);

Then(
  'the TSC sends no {messages} in {int} s{source}',
  async function (this: World, texts: MessageText[], durationS: number, source: Source) {
    const tester = await testerOf(this.trial);
    const requirement = requirementOf(source, `the TSC sends no ${anyOf(texts)}`);
    await expectNoMessage(
      tester,
      texts.map((text) => text.pattern(tester)),
      requirement,
      durationS,
    );
    this.trial.findings.pass(requirement);
  },
);

Then(
  "the TSC sends no {messages} for {radio}'s call to {party} in {int} s{source}",
  async function (
    this: World,
    texts: MessageText[],
    caller: string,
    party: string,
    durationS: number,
    source: Source,
  ) {
    const tester = await testerOf(this.trial);
    const requirement = requirementOf(source, `the TSC sends no ${anyOf(texts)} for the call`);
    await expectNoMessage(
      tester,
      texts.map((text) => text.pattern(tester, callIdents(tester, caller, party))),
      requirement,
      durationS,
    );
    this.trial.findings.pass(requirement);
  },
);
