// What the TSC must send, and must not.
import { Then } from '@cucumber/cucumber';
import type { OptionName } from '../../src/bench/profile/options';
import type { World } from '../../src/bench/trial';
import { Inconclusive } from '../../src/bench/verdict';
import { type GivenFields } from '../../src/codec/mpt1327';
import { identOf, type MessageText } from '../../src/tester/notation';
import { expectMessage, expectNoMessage } from '../../src/tester/procedures/expect';
import { expectOptionAnswers } from '../../src/tester/facilities/mpt1327-conformity/procedures';
import { expectAnswer, latestRequest, probe } from '../../src/tester/procedures/requests';
import { testerOf } from '../../src/tester/session';
import type { Tester } from '../../src/tester/tester';
import { anyOf, requirementOf, type Source } from './citations';
import './parameters';

function callIdents(tester: Tester, caller: string, party: string): GivenFields {
  const { prefix, ident } = tester.radio(caller).address;
  return { PFIX: prefix, IDENT1: identOf(tester, party), IDENT2: ident };
}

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

Then(
  "the TSC answers in time when {radio} sends each claimed option's request for {radio}",
  async function (this: World, name: string, absent: string) {
    const tester = await testerOf(this.trial);
    for (const option of await expectOptionAnswers(tester, tester.radio(name), tester.radio(absent))) {
      this.trial.findings.pass(`The request of ${option} is answered in time`);
    }
  },
);

Then('the TSC still answers {radio}{source}', async function (this: World, name: string, source: Source) {
  const tester = await testerOf(this.trial);
  const radio = tester.radio(name);
  if (radio.call) throw new Inconclusive(`${name} is in a call, so it cannot send a request.`);
  const requirement = requirementOf(source, 'the TSC stays in service');
  await expectAnswer(tester, await probe(tester, radio), undefined, requirement);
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
