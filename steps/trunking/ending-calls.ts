// Ending a call, in scenarios that are not about clear-down.
import { Then, When } from '@cucumber/cucumber';
import type { World } from '../../src/bench/trial';
import { hangUp } from '../../src/tester/procedures/calls';
import { endCall, isClearedDespiteReservedFields } from '../../src/tester/procedures/end-call';
import { testerOf } from '../../src/tester/session';
import { requirementOf, type Source } from './citations';
import './parameters';

When(
  "{radio}'s call to {radio} is brought to an end",
  async function (this: World, caller: string, called: string) {
    const tester = await testerOf(this.trial);
    await endCall(tester, tester.radio(caller), tester.radio(called));
  },
);

When(
  '{radio} hangs up, if the TSC has already given it a channel',
  async function (this: World, name: string) {
    const tester = await testerOf(this.trial);
    const radio = tester.radio(name);
    if (!radio.call) return;
    this.trial.findings.observe(`The TSC gave ${name} a channel at once, so it never held the call waiting.`);
    await tester.wait((await hangUp(tester, radio)) - tester.air.nowS);
  },
);

Then(
  'the TSC clears the call when {radio} hangs up, if a plain Disconnect would make it{source}',
  async function (this: World, name: string, source: Source) {
    const { findings } = this.trial;
    const tester = await testerOf(this.trial);
    const requirement = requirementOf(source, 'the reserved fields of a Disconnect are ignored');
    if (await isClearedDespiteReservedFields(tester, tester.radio(name), requirement))
      findings.pass(requirement);
    else findings.observe('No CLEAR followed Disconnect, whether or not its reserved fields were set.');
  },
);
