import './parameters';
import { Given, Then } from '@cucumber/cucumber';
import { readEmergencyLog } from '../../src/bench/controls/calls';
import type { World } from '../../src/bench/trial';
import { BenchTrouble, Inconclusive } from '../../src/bench/verdict';
import { formatAddress } from '../../src/codec/mpt1327';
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

async function countLogged({ trial }: World, name: string): Promise<number> {
  const caller = formatAddress((await testerOf(trial)).radio(name).address);
  const answer = await trial.control(readEmergencyLog, { caller });
  if (!/^\d+$/.test(answer))
    throw new BenchTrouble(`"${readEmergencyLog.name}" gave "${answer}", which is not a whole number.`);
  return Number(answer);
}

Given('the emergency log has been read for {radio}', async function (this: World, name: string) {
  this.trial.part(logCounts).set(name, await countLogged(this, name));
});

Then('the emergency log has a new call from {radio}', async function (this: World, name: string) {
  const before = this.trial.part(logCounts).get(name);
  if (before === undefined) throw new Error(`no step has read the emergency log for ${name}`);
  const after = await countLogged(this, name);
  this.trial.findings.check(after > before, {
    requirement: 'MPT 1347 C.2: a TSC that serves RQE logs its emergency calls',
    expected: `more than the ${before} calls from ${name} that the log held before`,
    seen: `${after} calls`,
  });
});
