import './parameters';
import { Given, Then } from '@cucumber/cucumber';
import type { World } from '../../src/bench/trial';
import { expectOwnSite, secondSiteUnit } from '../../src/tester/facilities/two-base-calls/procedures';
import { dialParty } from '../../src/tester/procedures/dialling';
import { precondition } from '../../src/tester/procedures/expect';
import { request, requestFor } from '../../src/tester/procedures/requests';
import { switchOn } from '../../src/tester/procedures/units';
import { testerOf } from '../../src/tester/session';
import { requirementOf, type Source } from './citations';

Given('radio {radio} is on the second site', async function (this: World, name: string) {
  const tester = await testerOf(this.trial);
  await switchOn(tester, name, await secondSiteUnit(tester));
});

Then(
  '{radios} are each put in a call, on their own sites{source}',
  async function (this: World, names: string[], source: Source) {
    const tester = await testerOf(this.trial);
    const requirement = requirementOf(source, 'each unit is sent to a traffic channel of its own site');
    for (const name of names) await expectOwnSite(tester, tester.radio(name), requirement);
    this.trial.findings.pass(requirement);
  },
);

Given(
  '{radio} has called {radio} on the other site',
  async function (this: World, name: string, other: string) {
    const tester = await testerOf(this.trial);
    const radios = [tester.radio(name), tester.radio(other)];
    await precondition(`${name} is in a call with ${other}`, async () => {
      await request(tester, radios[0], requestFor(radios[0], 'RQS', dialParty(tester, radios[0], other)));
      for (const radio of radios)
        await expectOwnSite(tester, radio, 'The call is given a channel on each site');
    });
    tester.mark();
  },
);
