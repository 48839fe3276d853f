// Parties beyond the first unit's fleet: units with another prefix or on a second site, and groups.
import './parameters';
import { Given, Then } from '@cucumber/cucumber';
import type { World } from '../../src/bench/trial';
import type { MessageText } from '../../src/tester/notation';
import { expectConnection } from '../../src/tester/procedures/calls';
import { dialParty } from '../../src/tester/procedures/dialling';
import { precondition } from '../../src/tester/procedures/expect';
import { nameAddress, type Prefix, spareAddress } from '../../src/tester/procedures/parties';
import { request, requestFor } from '../../src/tester/procedures/requests';
import { testerOf } from '../../src/tester/session';
import { requirementOf, type Source } from './citations';

async function join({ trial }: World, members: string[], name: string, prefix: Prefix): Promise<void> {
  const tester = await testerOf(trial);
  const group = spareAddress(tester, tester.trunking.groups, 'groups', prefix);
  nameAddress(tester, name, group);
  for (const member of members) tester.radio(member).groups.push(group);
}

Given('{radios} belong(s) to group {radio}', function (this: World, members: string[], name: string) {
  return join(this, members, name, 'the same');
});

Given(
  '{radios} belong(s) to group {radio}, with another prefix',
  function (this: World, members: string[], name: string) {
    return join(this, members, name, 'another');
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
      );
    });
    tester.mark();
  },
);

Then('{radio} is put in a call{source}', async function (this: World, name: string, source: Source) {
  const tester = await testerOf(this.trial);
  const requirement = requirementOf(source, `${name} is put in a call`);
  await expectConnection(tester, [tester.radio(name)]);
  this.trial.findings.pass(requirement);
});
