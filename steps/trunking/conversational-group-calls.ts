import './parameters';
import { Then } from '@cucumber/cucumber';
import type { World } from '../../src/bench/trial';
import { expectFreeToSpeak } from '../../src/tester/procedures/speech';
import { testerOf } from '../../src/tester/session';
import { requirementOf, type Source } from './citations';

Then(
  '{radio} can speak to {radio}{source}',
  async function (this: World, speaker: string, listener: string, source: Source) {
    const tester = await testerOf(this.trial);
    const requirement = requirementOf(source, `${speaker} may speak, and ${listener} hears it`);
    await expectFreeToSpeak(tester, tester.radio(speaker), tester.radio(listener));
    this.trial.findings.pass(requirement);
  },
);
