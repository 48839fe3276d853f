// Parties beyond the first unit's fleet: units with another prefix or on a second site, and groups.
import { Given, Then } from '@cucumber/cucumber';
import type { World } from '../../src/bench/trial';
import { OptionNotFitted } from '../../src/bench/verdict';
import type { MessageText } from '../../src/tester/notation';
import { expectConnection } from '../../src/tester/procedures/calls';
import { dialParty } from '../../src/tester/procedures/dialling';
import { precondition } from '../../src/tester/procedures/expect';
import { expectFreeToSpeak, expectNoReply } from '../../src/tester/procedures/groups';
import { nameAddress, spareAddress, type Prefix } from '../../src/tester/procedures/parties';
import { request, requestFor } from '../../src/tester/procedures/requests';
import { expectOwnSite, secondSiteUnit } from '../../src/tester/procedures/second-site';
import { switchOn } from '../../src/tester/procedures/units';
import { testerOf } from '../../src/tester/session';
import { requirementOf, type Source } from './wording';
import './words';

async function join({ trial }: World, members: string[], name: string, prefix: Prefix): Promise<void> {
  const tester = await testerOf(trial);
  const group = spareAddress(tester, tester.trunking.groups, 'groups', prefix);
  nameAddress(tester, name, group);
  for (const member of members) tester.radio(member).groups.push(group);
}

Given(
  'radio {radio}, with another prefix, is on the control channel',
  async function (this: World, name: string) {
    const tester = await testerOf(this.trial);
    await switchOn(tester, name, spareAddress(tester, tester.trunking.units, 'units', 'another'));
  },
);

Given('{radios} belong(s) to group {radio}', function (this: World, members: string[], name: string) {
  return join(this, members, name, 'the same');
});

Given(
  '{radios} belong(s) to group {radio}, with another prefix',
  function (this: World, members: string[], name: string) {
    return join(this, members, name, 'another');
  },
);

Given('radio {radio} is on the second site', async function (this: World, name: string) {
  const tester = await testerOf(this.trial);
  await switchOn(tester, name, await secondSiteUnit(tester));
});

Given(
  'radio {radio}, which may not call ALLI, is on the control channel',
  async function (this: World, name: string) {
    const tester = await testerOf(this.trial);
    const barred = tester.trunking.options.systemWideCalls?.barredUnit;
    if (!barred)
      throw new OptionNotFitted('The profile bars no unit from system-wide calls, and a TSC need not.');
    await switchOn(tester, name, barred);
  },
);

Given(
  '{radio} has sent {message} for {party}, and {radios} are in the call',
  async function (this: World, name: string, text: MessageText, party: string, names: string[]) {
    const tester = await testerOf(this.trial);
    const radio = tester.radio(name);
    await precondition(`${names.join(', ')} are in a call`, async () => {
      await request(
        tester,
        radio,
        requestFor(radio, text.name, dialParty(tester, radio, party), text.fields(tester)),
      );
      await expectConnection(
        tester,
        names.map((one) => tester.radio(one)),
        'The call is given a channel',
      );
    });
    tester.mark();
  },
);

Then('{radio} is put in a call{source}', async function (this: World, name: string, source: Source) {
  const tester = await testerOf(this.trial);
  const requirement = requirementOf(source, `${name} is put in a call`);
  await expectConnection(tester, [tester.radio(name)], requirement);
  this.trial.findings.pass(requirement);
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

Then(
  '{radio} can speak to {radio}{source}',
  async function (this: World, speaker: string, listener: string, source: Source) {
    const tester = await testerOf(this.trial);
    const requirement = requirementOf(source, `${speaker} may speak, and ${listener} hears it`);
    await expectFreeToSpeak(tester, tester.radio(speaker), tester.radio(listener), requirement);
    this.trial.findings.pass(requirement);
  },
);

Then(
  '{radio} cannot reply to {radio}{source}',
  async function (this: World, member: string, caller: string, source: Source) {
    const tester = await testerOf(this.trial);
    const requirement = requirementOf(source, 'the members cannot reply to an announcement');
    const means = await expectNoReply(tester, tester.radio(member), tester.radio(caller), requirement);
    this.trial.findings.observe(`The TSC ${means}.`);
    this.trial.findings.pass(requirement);
  },
);
