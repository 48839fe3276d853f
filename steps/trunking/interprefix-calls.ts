import './parameters';
import { Given } from '@cucumber/cucumber';
import type { World } from '../../src/bench/trial';
import { spareAddress } from '../../src/tester/procedures/parties';
import { switchOn } from '../../src/tester/procedures/units';
import { testerOf } from '../../src/tester/session';

Given(
  'radio {radio}, with another prefix, is on the control channel',
  async function (this: World, name: string) {
    const tester = await testerOf(this.trial);
    await switchOn(tester, name, spareAddress(tester, tester.trunking.units, 'units', 'another'));
  },
);
