// Calls that must wait: queueing, ringing and pre-emption.
import { Given, Then, When } from '@cucumber/cucumber';
import { readEmergencyLog } from '../../src/bench/controls/call-supervision';
import type { World } from '../../src/bench/trial';
import { BenchTrouble, Inconclusive, NotTested } from '../../src/bench/verdict';
import { formatAddress, isRequest } from '../../src/codec/mpt1327';
import { identsFor } from '../../src/tester/addressing';
import { expectMessage, precondition } from '../../src/tester/procedures/expect';
import {
  blockersOf,
  engage,
  fillChannels,
  outwaitQueue,
  requireHoldUp,
} from '../../src/tester/procedures/hold-ups';
import { useHook } from '../../src/tester/procedures/hook';
import { expectAnswer, latestRequest } from '../../src/tester/procedures/requests';
import { testerOf } from '../../src/tester/session';
import { timerRange } from '../../src/tester/timers';
import './words';

Given('{radio} is engaged in another call', async function (this: World, name: string) {
  const tester = await testerOf(this.trial);
  await engage(tester, tester.radio(name));
});

Given('other calls hold up any call to {radio}', async function (this: World, name: string) {
  const tester = await testerOf(this.trial);
  const isPartyQueued = tester.trunking.options.callQueueing?.queuesFor.includes('party') ?? true;
  await (isPartyQueued ? engage(tester, tester.radio(name)) : fillChannels(tester));
});

When("{radio}'s call waits for longer than the TSC queues it", async function (this: World, name: string) {
  const tester = await testerOf(this.trial);
  await outwaitQueue(tester, tester.radio(name));
});

Then('the TSC tells {radio} that its call is queued', async function (this: World, name: string) {
  const tester = await testerOf(this.trial);
  const { message } = latestRequest(tester, name);
  if (!isRequest(message)) throw new Error(`${name} has asked for no call`);
  const requirement = 'MPT 1327 9.1.1.4: a caller whose call is queued is sent ACKQ';
  try {
    await expectMessage(tester, [{ name: 'ACKQ', fields: identsFor(message) }], requirement);
  } catch (error) {
    // A call that was set up, or that waited for the whole of the guard time, may have outlasted its hold-up.
    if (tester.radio(name).call) requireHoldUp(tester);
    throw error;
  }
  this.trial.findings.pass(requirement);
});

Given("the TSC is still holding {radio}'s request", async function (this: World, name: string) {
  const tester = await testerOf(this.trial);
  const made = latestRequest(tester, name);
  await precondition(`${name} has been answered`, () => expectAnswer(tester, made));
  if (made.conclusion) {
    throw new NotTested(
      `Needs a request that the TSC holds, and it ended this one with ${made.conclusion.message.name}.`,
    );
  }
});

When('{radio} goes off-hook', async function (this: World, name: string) {
  const tester = await testerOf(this.trial);
  await useHook(tester, tester.radio(name), 'offHook');
});

When('{radio} goes on-hook', async function (this: World, name: string) {
  const tester = await testerOf(this.trial);
  await useHook(tester, tester.radio(name), 'onHook');
});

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
