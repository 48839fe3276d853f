import './parameters';
import './parameters';
import { Given, Then, When } from '@cucumber/cucumber';
import type { World } from '../../src/bench/trial';
import { NotTested } from '../../src/bench/verdict';
import { precondition } from '../../src/tester/procedures/expect';
import {
  blockersOf,
  engage,
  expectHeldUp,
  fillChannels,
  freeOneChannel,
} from '../../src/tester/procedures/other-calls';
import { expectAnswer, latestRequest } from '../../src/tester/procedures/requests';
import { testerOf } from '../../src/tester/session';
import { requirementOf, type Source } from './citations';

Given('{radio} is engaged in another call', async function (this: World, name: string) {
  const tester = await testerOf(this.trial);
  await engage(tester, tester.radio(name));
});

Given('other calls hold up any call to {radio}', async function (this: World, name: string) {
  const tester = await testerOf(this.trial);
  const isPartyQueued = tester.trunking.options.callQueueing?.queuesFor.includes('party') ?? true;
  await (isPartyQueued ? engage(tester, tester.radio(name)) : fillChannels(tester));
});

Given("the TSC is still holding {radio}'s request", async function (this: World, name: string) {
  const tester = await testerOf(this.trial);
  const made = latestRequest(tester, name);
  await precondition(`${name} has been answered`, () => expectAnswer(tester, made));
  if (made.conclusion) {
    throw new NotTested(
      `Needs a request that the TSC holds, and it ended this one with ${made.conclusion.message.name}.`,
    );
  }
});

Given('every traffic channel has a call on it', async function (this: World) {
  await fillChannels(await testerOf(this.trial));
});

When('one of those calls ends', async function (this: World) {
  const tester = await testerOf(this.trial);
  await freeOneChannel(tester, blockersOf(tester));
});

Then(
  "the TSC queues or refuses {radio}'s call{source}",
  async function (this: World, name: string, source: Source) {
    const tester = await testerOf(this.trial);
    const requirement = requirementOf(source, 'a call is not given a channel that another call still has');
    await expectHeldUp(tester, tester.radio(name), latestRequest(tester, name), requirement);
    this.trial.findings.pass(requirement);
  },
);
