// How a request ends, and how radios answer what is sent to them.
import { Given, Then, When } from '@cucumber/cucumber';
import type { World } from '../../src/bench/trial';
import { fieldOf, message } from '../../src/codec/mpt1327';
import type { MessageText } from '../../src/tester/notation';
import {
  awaitOutcome,
  expectNoOtherOutcome,
  expectOutcome,
  requestAfresh,
} from '../../src/tester/procedures/outcomes';
import { latestRequest } from '../../src/tester/procedures/requests';
import { testerOf } from '../../src/tester/session';
import { anyOf, requirementOf, type Source } from './citations';
import './parameters';

async function answerWith(
  { trial }: World,
  name: string,
  [demand, reply]: [MessageText, MessageText?],
  times: number,
): Promise<void> {
  const tester = await testerOf(trial);
  let left = times;
  tester.radio(name).policies.push(({ address }, { message: heard }) => {
    if (heard.name !== demand.name || left-- <= 0) return undefined;
    if (!reply) return [];
    const idents = {
      PFIX: address.prefix,
      IDENT1: fieldOf(heard, 'IDENT1'),
      IDENT2: fieldOf(heard, 'IDENT2'),
    };
    return [message(reply.name, { ...idents, ...reply.fields(tester) })];
  });
}

Given(
  '{radio} answers every {message} with {message}',
  function (this: World, name: string, demand: MessageText, reply: MessageText) {
    return answerWith(this, name, [demand, reply], Infinity);
  },
);

Given(
  '{radio} answers the next {message} with {message}',
  function (this: World, name: string, demand: MessageText, reply: MessageText) {
    return answerWith(this, name, [demand, reply], 1);
  },
);

Given(
  '{radio} does not answer the next {message}',
  function (this: World, name: string, demand: MessageText) {
    return answerWith(this, name, [demand], 1);
  },
);

When(
  '{radio} sends its request again, as if it had missed the outcome',
  async function (this: World, name: string) {
    const tester = await testerOf(this.trial);
    const first = latestRequest(tester, name);
    await awaitOutcome(tester, first);
    await requestAfresh(tester, tester.radio(name), first.message);
  },
);

When('TJ passes', async function (this: World) {
  const tester = await testerOf(this.trial);
  await tester.wait(tester.trunking.timers.tjS);
});

for (const [phrase, expectation, claim] of [
  ['the outcome that {radio} is told is', expectOutcome, 'ends with'],
  ['any outcome that {radio} is told is', expectNoOtherOutcome, 'ends with nothing but'],
] as const) {
  Then(
    `${phrase} {messages}{source}`,
    async function (this: World, name: string, texts: MessageText[], source: Source) {
      const tester = await testerOf(this.trial);
      const made = latestRequest(tester, name);
      const requirement = requirementOf(source, `${made.message.name} ${claim} ${anyOf(texts)}`);
      await expectation(
        tester,
        made,
        texts.map((text) => text.pattern(tester)),
        requirement,
      );
      this.trial.findings.pass(requirement);
    },
  );
}
