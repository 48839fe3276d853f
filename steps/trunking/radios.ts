// The emulated radio units, and how they behave.
import { Given } from '@cucumber/cucumber';
import type { World } from '../../src/bench/trial';
import { NotTested } from '../../src/bench/verdict';
import { addAbsentUnit, fleetOf, switchOn } from '../../src/tester/procedures/units';
import type { Behaviour } from '../../src/tester/radio/behaviour';
import { testerOf } from '../../src/tester/session';
import './parameters';

const BEHAVIOURS: Record<string, Partial<Behaviour>> = {
  'is/are switched off': { switchedOn: false },
  'is/are switched on': { switchedOn: true },
  'cannot accept calls': { whenCalled: 'refuses' },
  'has/have its/their busy control set': { whenCalled: 'is busy' },
  'ring(s) when called': { whenCalled: 'alerts' },
  'take(s) calls for call-back': { whenCalled: 'calls back' },
  'transmit(s) at the start of the window': { timing: 'earliest' },
  'transmit(s) at the end of the window': { timing: 'latest' },
  'use(s) the first slot of a frame': { slot: 'first' },
  'use(s) the last slot of a frame': { slot: 'last' },
  'set(s) every reserved field to ones': { fillsReservedFields: true },
  'speak(s) only when told to': { keepsCallAlive: false },
};

Given('radio(s) {radios} is/are on the control channel', async function (this: World, names: string[]) {
  const tester = await testerOf(this.trial);
  for (const name of names) await switchOn(tester, name);
});

Given(
  'radio {radio}, with ident {int}, is on the control channel',
  async function (this: World, name: string, ident: number) {
    const tester = await testerOf(this.trial);
    const address = fleetOf(tester).find((unit) => unit.ident === ident);
    if (!address)
      throw new NotTested(`Needs ident ${ident} in trunking.units, with the prefix of the first unit.`);
    await switchOn(tester, name, address);
  },
);

Given('radio {radio} is absent', async function (this: World, name: string) {
  addAbsentUnit(await testerOf(this.trial), name);
});

for (const [phrase, change] of Object.entries(BEHAVIOURS)) {
  Given(`{radios} ${phrase}`, async function (this: World, names: string[]) {
    const tester = await testerOf(this.trial);
    for (const name of names) Object.assign(tester.radio(name).behaviour, change);
  });
}

Given(
  '{radio} misses the next {int} message(s) to it',
  async function (this: World, name: string, count: number) {
    (await testerOf(this.trial)).radio(name).behaviour.deafFor = count;
  },
);
