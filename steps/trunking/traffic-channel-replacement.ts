import './parameters';
import { Then, When } from '@cucumber/cucumber';
import { replaceTrafficChannel } from '../../src/bench/controls/calls';
import type { World } from '../../src/bench/trial';
import { areConnected, callOf, channelOf } from '../../src/tester/procedures/calls';
import { failForLack } from '../../src/tester/procedures/expect';
import { testerOf } from '../../src/tester/session';
import { supervise } from './supervision';

When("the TSC is told to move {radio}'s call", function (this: World, name: string) {
  return supervise(this, name, replaceTrafficChannel, (chan) => ({ chan }));
});

Then('{radios} is/are moved to another traffic channel', async function (this: World, names: string[]) {
  const tester = await testerOf(this.trial);
  const radios = names.map((name) => tester.radio(name));
  const call = callOf(radios[0]);
  const { CHAN } = call.gtc.message.fields;
  const { setUpS } = tester.trunking.timers;
  const requirement = 'MPT 1327 9.1.2.4: GTC on the traffic channel moves the units in a call to another';
  await tester.until(() => call.channel?.chan !== CHAN && (!call.channel || areConnected(radios)), setUpS);
  if (channelOf(call).chan === CHAN || !areConnected(radios)) {
    const seen = radios
      .map(({ name, call: own }) => `${name} ${own ? `on CHAN ${own.channel?.chan}` : 'in no call'}`)
      .join(', ');
    const left = tester.channels.filter(({ chan }) => chan === CHAN).map(({ heard }) => heard);
    await failForLack(
      tester,
      tester.sinceS,
      { requirement, expected: `GTC for ${names.join(' and ')} within ${setUpS} s`, seen },
      left,
    );
  }
  this.trial.findings.pass(requirement);
});

Then('{radios} have their traffic channel to themselves', async function (this: World, names: string[]) {
  const tester = await testerOf(this.trial);
  const channel = channelOf(callOf(tester.radio(names[0])));
  const others = tester.radios.filter(({ name, call }) => !names.includes(name) && call?.channel === channel);
  this.trial.findings.check(others.length === 0, {
    requirement: 'MPT 1327 9.1.2.4: a call is not moved to a channel that another has',
    expected: `only ${names.join(' and ')} on CHAN ${channel.chan}`,
    seen: `${others.map(({ name }) => name).join(' and ')} there too`,
  });
});
