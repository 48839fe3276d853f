// The emulated radio units, and how they behave.
import './parameters';
import { Given } from '@cucumber/cucumber';
import type { World } from '../../src/bench/trial';
import { NotTested } from '../../src/bench/verdict';
import type { Address } from '../../src/codec/mpt1327';
import { addressesIn, isServed, take } from '../../src/tester/addresses';
import { addAbsentUnit, fleetOf, switchOn } from '../../src/tester/procedures/units';
import type { Behaviour } from '../../src/tester/radio/behaviour';
import { testerOf } from '../../src/tester/session';

const BEHAVIOURS: Record<string, Partial<Behaviour>> = {
  'is/are switched off': { switchedOn: false },
  'is/are switched on': { switchedOn: true },
  'cannot accept calls': { whenCalled: 'refuses' },
  'has/have its/their busy control set': { whenCalled: 'is busy' },
  'cannot register': { canRegister: false },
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

Given(
  'radios {radio} and {radio}, whose idents end alike, are on the control channel',
  async function (this: World, one: string, other: string) {
    const tester = await testerOf(this.trial);
    const [first] = fleetOf(tester);
    const alike = first
      ? [...fleetOf(tester), { ...first, ident: first.ident ^ 4096 }].filter((unit) =>
          isServed(tester.trunking, unit),
        )
      : [];
    // A TSC that divides its population does so by the last bits of the address.
    const sharedBits = ([a, b]: Address[]): number => (a.ident ^ b.ident) & -(a.ident ^ b.ident);
    const [pair = []] = alike
      .flatMap((a, index) => alike.slice(index + 1).map((b) => [a, b]))
      .sort((x, y) => sharedBits(y) - sharedBits(x));
    await switchOn(tester, one, pair[0]);
    await switchOn(tester, other, pair[1]);
  },
);

Given(
  'radio {radio}, which has never made a call, is on the control channel',
  async function (this: World, name: string) {
    const tester = await testerOf(this.trial);
    const { trunking } = tester;
    const prefix = trunking.units[0]?.prefix;
    // No other scenario calls from any of these.
    const unlisted = take(trunking.units.length + 1, addressesIn(trunking, prefix, 7001)).find(
      (unit) => !trunking.units.includes(unit),
    );
    await switchOn(
      tester,
      name,
      unlisted ?? trunking.absentUnits.find((unit) => unit.prefix === prefix) ?? fleetOf(tester).at(-1),
    );
  },
);

Given('the radios accept calls without ringing', async function (this: World) {
  (await testerOf(this.trial)).ringsFirst = false;
});
