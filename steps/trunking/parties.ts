// Parties beyond the first unit's fleet: units with another prefix, and groups.
import { Given } from '@cucumber/cucumber';
import type { World } from '../../src/bench/trial';
import { nameAddress, spareAddress, type Prefix } from '../../src/tester/procedures/parties';
import { switchOn } from '../../src/tester/procedures/units';
import { testerOf } from '../../src/tester/session';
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
