import { Given } from '@cucumber/cucumber';
import { CONDITIONS } from '../../src/bench/profile/entered';
import { parseChoice } from '../../src/bench/profile/values';
import type { World } from '../../src/bench/trial';
import { applyConditions } from '../../src/measure/conditions';
import { requireSignalling } from '../../src/measure/test-set';

Given('{word} test conditions', async function (this: World, name: string) {
  await applyConditions(this.trial, parseChoice(name, CONDITIONS));
});

Given('the radio has {word} signalling', function (this: World, system: string) {
  requireSignalling(this.trial, system);
});
