// What can go wrong in the set-up of any kind of call: lost messages, no free channel, a change of mind.
import './parameters';
import { Given, When } from '@cucumber/cucumber';
import type { World } from '../../src/bench/trial';
import {
  loseNextSamis,
  missGtc,
  recoverAddress,
  spoilNextSamis,
  withholdAddress,
} from '../../src/tester/procedures/lost-messages';
import { latestRequest } from '../../src/tester/procedures/requests';
import { testerOf } from '../../src/tester/session';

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
