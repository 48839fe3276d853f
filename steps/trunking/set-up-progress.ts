import './parameters';
import { When } from '@cucumber/cucumber';
import type { World } from '../../src/bench/trial';
import { useHook } from '../../src/tester/facilities/set-up-progress/procedures';
import { testerOf } from '../../src/tester/session';

When('{radio} goes off-hook', async function (this: World, name: string) {
  const tester = await testerOf(this.trial);
  await useHook(tester, tester.radio(name), 'offHook');
});

When('{radio} goes on-hook', async function (this: World, name: string) {
  const tester = await testerOf(this.trial);
  await useHook(tester, tester.radio(name), 'onHook');
});
