// What can go wrong in the set-up of any kind of call: lost messages, no free channel, a change of mind.
import { Given, Then, When } from '@cucumber/cucumber';
import type { World } from '../../src/bench/trial';
import { OptionNotFitted } from '../../src/bench/verdict';
import { matches } from '../../src/codec/mpt1327';
import { blockersOf, fillChannels } from '../../src/tester/procedures/hold-ups';
import {
  cancel,
  expectHeldUp,
  freeOneChannel,
  loseNextSamis,
  missGtc,
  recoverAddress,
  spoilNextSamis,
  withholdAddress,
} from '../../src/tester/procedures/mishaps';
import { latestRequest } from '../../src/tester/procedures/requests';
import { testerOf } from '../../src/tester/session';
import { requirementOf, type Source } from './wording';
import './words';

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

When('{radio} misses its GTC and asks again', async function (this: World, name: string) {
  const tester = await testerOf(this.trial);
  await missGtc(tester, tester.radio(name));
});

Given("{radio}'s next SAMIS is lost", async function (this: World, name: string) {
  loseNextSamis((await testerOf(this.trial)).radio(name));
});

Given("{radio}'s next SAMIS has a corrupt data codeword", async function (this: World, name: string) {
  spoilNextSamis((await testerOf(this.trial)).radio(name));
});

Given('{radio} refuses to give the called address', async function (this: World, name: string) {
  withholdAddress((await testerOf(this.trial)).radio(name));
});

When('the TSC repeats AHYC, or else {radio} asks again', async function (this: World, name: string) {
  const tester = await testerOf(this.trial);
  await recoverAddress(tester, tester.radio(name), latestRequest(tester, name));
});
