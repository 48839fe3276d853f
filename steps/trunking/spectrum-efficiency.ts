// Many units at once.
import { Given, Then, When } from '@cucumber/cucumber';
import { declaredChans } from '../../src/bench/profile/trunking';
import type { World } from '../../src/bench/trial';
import { Failure, Inconclusive, NotTested } from '../../src/bench/verdict';
import { setUpCall } from '../../src/tester/procedures/calls';
import { endCall } from '../../src/tester/procedures/end-call';
import { precondition } from '../../src/tester/procedures/expect';
import { offerLoad, reportAccess } from '../../src/tester/facilities/spectrum-efficiency/procedures';
import { awaitTransmission, sendProbe } from '../../src/tester/procedures/requests';
import { fleetOf, letterAt, switchOn } from '../../src/tester/procedures/units';
import type { Call } from '../../src/tester/radio/call';
import { testerOf } from '../../src/tester/session';
import type { Tester } from '../../src/tester/tester';
import './parameters';

async function switchOnMany(tester: Tester, count: number): Promise<void> {
  for (let index = 0; index < count; index++) await switchOn(tester, letterAt(index));
}

Given('up to {int} radios are on the control channel', async function (this: World, count: number) {
  const tester = await testerOf(this.trial);
  await switchOnMany(tester, Math.max(2, Math.min(count, fleetOf(tester).length)));
});

Given('a pair of radios for each traffic channel is on the control channel', async function (this: World) {
  const tester = await testerOf(this.trial);
  await switchOnMany(tester, 2 * Math.max(1, tester.trunking.channels.traffic.length));
});

When('each radio makes {int} requests as fast as it may', async function (this: World, count: number) {
  const tester = await testerOf(this.trial);
  reportAccess(tester, await offerLoad(tester, tester.radios, count));
});

When('{radios} send requests in the same slot', async function (this: World, names: string[]) {
  const tester = await testerOf(this.trial);
  const radios = names.map((name) => tester.radio(name));
  // A TSC that divides its population may keep the two apart for a time.
  for (let tries = 0; tries < 8; tries++) {
    tester.mark();
    for (const { behaviour } of radios) behaviour.slot = 'first';
    const made = radios.map((radio) => sendProbe(tester, radio));
    for (const each of made) await awaitTransmission(tester, each);
    if (made.every(({ transmissions }) => transmissions[0].sent.clashed)) return;
    await tester.until(() => made.every(({ seekingAccess }) => !seekingAccess), tester.trunking.timers.tcS);
  }
  throw new NotTested('The TSC never opened a frame to both units, so they could not clash.');
});

Then('when each pair calls in turn, every traffic channel comes into use', async function (this: World) {
  const tester = await testerOf(this.trial);
  const { radios } = tester;
  const requirement = 'MPT 1347 9.1: under load, the TSC uses all its traffic channels';
  const calls: Call[] = [];
  for (let index = 0; index < radios.length; index += 2)
    calls.push(await setUpCall(tester, radios[index], radios[index + 1]));
  if (radios.some((radio) => !radio.call))
    throw new Inconclusive('An early call ended before the last had its channel.');
  const chans = calls.map(({ gtc }) => gtc.message.fields.CHAN);
  const seen = `CHAN ${chans.join(', ')}`;
  this.trial.findings.check(new Set(chans).size === chans.length, {
    requirement,
    expected: 'a channel for each call',
    seen,
  });
  this.trial.findings.observe(`${chans.length} calls were in progress at once, on ${seen}.`);
});

Then(
  'when {radio} calls {radio} again and again, a channel that was cleared is allocated again',
  async function (this: World, one: string, other: string) {
    const tester = await testerOf(this.trial);
    const [caller, called] = [tester.radio(one), tester.radio(other)];
    const requirement =
      'MPT 1327 9.1.2.6 and MPT 1347 9.1: a channel that has been cleared is free for another call';
    const used: number[] = [];
    while (used.length <= Math.max(1, declaredChans(tester.trunking).length)) {
      const connect = (): Promise<Call> => setUpCall(tester, caller, called);
      const made = await (used.length === 0 ? precondition('a first call is set up', connect) : connect());
      const { CHAN } = made.gtc.message.fields;
      if (used.includes(CHAN)) return this.trial.findings.pass(requirement);
      used.push(CHAN);
      await endCall(tester, caller, called);
    }
    throw new Failure({ requirement, expected: 'a channel used twice', seen: `CHAN ${used.join(', ')}` });
  },
);
