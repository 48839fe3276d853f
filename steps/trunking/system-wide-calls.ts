import './parameters';
import { Given } from '@cucumber/cucumber';
import type { World } from '../../src/bench/trial';
import { OptionNotFitted } from '../../src/bench/verdict';
import { switchOn } from '../../src/tester/procedures/units';
import { testerOf } from '../../src/tester/session';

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
