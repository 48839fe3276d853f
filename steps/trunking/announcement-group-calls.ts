import './parameters';
import { Then } from '@cucumber/cucumber';
import type { World } from '../../src/bench/trial';
import { expectNoReply } from '../../src/tester/facilities/announcement-group-calls/procedures';
import { testerOf } from '../../src/tester/session';
import { requirementOf, type Source } from './citations';

Then(
  '{radio} cannot reply to {radio}{source}',
  async function (this: World, member: string, caller: string, source: Source) {
    const tester = await testerOf(this.trial);
    const requirement = requirementOf(source, 'the members cannot reply to an announcement');
    const means = await expectNoReply(tester, tester.radio(member), tester.radio(caller));
    this.trial.findings.observe(`The TSC ${means}.`);
    this.trial.findings.pass(requirement);
  },
);
