import './parameters';
import { Given, Then } from '@cucumber/cucumber';
import type { World } from '../../src/bench/trial';
import { Inconclusive } from '../../src/bench/verdict';
import { countLogged, expectLogged } from '../../src/tester/facilities/emergency-calls/procedures';
import { callsLogged } from '../../src/tester/facilities/emergency-calls/rules';
import { requirementOf } from '../../src/tester/monitor';
import { blockersOf } from '../../src/tester/procedures/other-calls';
import { testerOf } from '../../src/tester/session';
import { timerRange } from '../../src/tester/timing';

Then('another call has been cleared to make room', async function (this: World) {
  const tester = await testerOf(this.trial);
  const cleared = blockersOf(tester).find(({ call }) => !call)?.lastCall;
  if (!cleared)
    throw new Inconclusive('No other call was cleared, so the TSC has a channel that is not declared.');
  const { leastS } = timerRange(tester.trunking.timers.callLimitS ?? Infinity);
  if (tester.air.nowS - cleared.gtc.endS > leastS)
    throw new Inconclusive('The other call may have reached its time limit.');
  this.trial.findings.pass('MPT 1327 10.1.8 c: another call is cleared to free a channel, as declared');
});

const logCounts = (): Map<string, number> => new Map();

Given('the emergency log has been read for {radio}', async function (this: World, name: string) {
  const tester = await testerOf(this.trial);
  this.trial.part(logCounts).set(name, await countLogged(tester, tester.radio(name)));
});

Then('the emergency log has a new call from {radio}', async function (this: World, name: string) {
  const before = this.trial.part(logCounts).get(name);
  if (before === undefined) throw new Error(`no step has read the emergency log for ${name}`);
  const tester = await testerOf(this.trial);
  await expectLogged(tester, tester.radio(name), before);
  this.trial.findings.pass(requirementOf(callsLogged));
});
