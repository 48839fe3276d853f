// Calls: their set-up, speech and clear-down.
import './parameters';
import { Given, Then, When } from '@cucumber/cucumber';
import type { World } from '../../src/bench/trial';
import { Failure, Inconclusive } from '../../src/bench/verdict';
import { formatMessage } from '../../src/codec/mpt1327';
import {
  awaitClear,
  callOf,
  channelOf,
  expectClear,
  expectConnection,
  expectTimedClear,
  hangUp,
  PROVIDES_CALLS,
  setUpCall,
} from '../../src/tester/procedures/calls';
import { precondition } from '../../src/tester/procedures/expect';
import { expectSpeech, isHeard } from '../../src/tester/procedures/speech';
import type { Call } from '../../src/tester/radio/call';
import { testerOf } from '../../src/tester/session';
import type { Tester } from '../../src/tester/tester';
import { clearingTimeS } from '../../src/tester/timing';
import { requirementOf, type Source } from './citations';

/** How long we wait for a TSC that declares no inactivity time. */
const UNDECLARED_INACTIVITY_S = 180;
const GOES_ON_S = 1.5;

function lastCallOf(tester: Tester, name: string): Call {
  const { lastCall } = tester.radio(name);
  if (!lastCall) throw new Inconclusive(`${name} has been in no call.`);
  return lastCall;
}

Given(
  '{radio} has called {radio}, and they are in the call',
  async function (this: World, caller: string, called: string) {
    const tester = await testerOf(this.trial);
    await precondition(`${caller} is in a call with ${called}`, () =>
      setUpCall(tester, tester.radio(caller), tester.radio(called)),
    );
    tester.mark();
  },
);

Given('{radio} has spoken', async function (this: World, name: string) {
  const tester = await testerOf(this.trial);
  await isHeard(tester, tester.radio(name), tester.radio(name));
});

When('{radio} hangs up', async function (this: World, name: string) {
  const tester = await testerOf(this.trial);
  await hangUp(tester, tester.radio(name));
});

When('{radio} hangs up, if it is still in a call', async function (this: World, name: string) {
  const tester = await testerOf(this.trial);
  if (tester.radio(name).call) await hangUp(tester, tester.radio(name));
});

When('{radio} sends Disconnect with another CHAN', async function (this: World, name: string) {
  const tester = await testerOf(this.trial);
  const call = callOf(tester.radio(name));
  tester.mark();
  call.disconnect({ CHAN: call.gtc.message.fields.CHAN ^ 1 });
});

When(
  "{radio} sends Disconnect with {radio}'s address",
  async function (this: World, name: string, other: string) {
    const tester = await testerOf(this.trial);
    const { prefix, ident } = tester.radio(other).address;
    tester.mark();
    callOf(tester.radio(name)).disconnect({ PFIX: prefix, IDENT1: ident });
  },
);

When('TW passes', async function (this: World) {
  const tester = await testerOf(this.trial);
  await tester.wait(tester.trunking.timers.twS);
});

When("the TSC has finished with {radio}'s request, or TW passes", async function (this: World, name: string) {
  const tester = await testerOf(this.trial);
  const made = tester.radio(name).request;
  await tester.until(() => !made?.isOpen && !made?.seekingAccess, tester.trunking.timers.twS);
  const conclusion = made?.conclusion;
  this.trial.findings.observe(
    conclusion
      ? `${name} was sent ${formatMessage(conclusion.message)}.`
      : `${name} was never told the outcome.`,
  );
});

Then('{radios} are put in a call{source}', async function (this: World, names: string[], source: Source) {
  const tester = await testerOf(this.trial);
  const requirement = source
    ? requirementOf(source, `${names.join(' and ')} are put in a call`)
    : PROVIDES_CALLS;
  await expectConnection(
    tester,
    names.map((name) => tester.radio(name)),
  );
  this.trial.findings.pass(requirement);
});

Then('{radio} hears {radio} speak', async function (this: World, listener: string, speaker: string) {
  const tester = await testerOf(this.trial);
  const requirement = 'MPT 1347 11.9: the traffic channel carries speech between the parties';
  await expectSpeech(tester, tester.radio(speaker), tester.radio(listener));
  this.trial.findings.pass(requirement);
});

Then("{radio}'s call goes on{source}", async function (this: World, name: string, source: Source) {
  const tester = await testerOf(this.trial);
  const call = lastCallOf(tester, name);
  const requirement = requirementOf(source, 'the call is not cleared');
  const quietS = Math.max(0, channelOf(call).transceiver.busyUntilS - tester.air.nowS);
  const clear = await awaitClear(tester, call, quietS + GOES_ON_S);
  if (clear)
    throw new Failure({
      requirement,
      expected: 'no CLEAR',
      seen: formatMessage(clear.message),
      atS: clear.startS,
    });
  // The lack of a CLEAR is not enough: the speech path must still be there.
  await expectSpeech(tester, tester.radio(name), tester.radio(name));
  this.trial.findings.pass(requirement);
});

Then("the TSC clears {radio}'s call{source}", async function (this: World, name: string, source: Source) {
  const tester = await testerOf(this.trial);
  const call = lastCallOf(tester, name);
  const requirement = requirementOf(source, 'the TSC clears the call');
  const fromS = Math.max(tester.air.nowS, channelOf(call).transceiver.busyUntilS);
  await expectClear(tester, call, fromS + clearingTimeS(tester.trunking), requirement);
  this.trial.findings.pass(requirement);
});

Then("the TSC clears {radio}'s call after its inactivity time", async function (this: World, name: string) {
  const tester = await testerOf(this.trial);
  const call = lastCallOf(tester, name);
  const requirement = 'MPT 1327 9.1.2.6 c: a call is cleared after too long with no transmission';
  const fromS = Math.max(call.gtc.endS, channelOf(call).transceiver.busyUntilS);
  const declaredS = tester.trunking.timers.inactivityS;
  if (declaredS !== undefined) await expectTimedClear(tester, call, { fromS, declaredS }, requirement);
  else if (!(await awaitClear(tester, call, UNDECLARED_INACTIVITY_S))) {
    throw new Inconclusive(`No CLEAR in ${UNDECLARED_INACTIVITY_S} s. Declare trunking.timers.inactivityS.`);
  } else await expectClear(tester, call, tester.air.nowS, requirement);
  this.trial.findings.pass(requirement);
});

Then("the TSC clears {radio}'s call at its time limit", async function (this: World, name: string) {
  const tester = await testerOf(this.trial);
  const call = lastCallOf(tester, name);
  const requirement = 'MPT 1327 9.1.2.6 d: a call is cleared when it reaches the time limit';
  const declaredS = tester.trunking.timers.callLimitS;
  if (declaredS === undefined) throw new Error('no step has checked that a call time limit is declared');
  await expectTimedClear(tester, call, { fromS: call.gtc.endS, declaredS }, requirement);
  this.trial.findings.pass(requirement);
});
