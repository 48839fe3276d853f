// Barred address ranges (MPT 1347 8.2.1 i).
import { Given } from '@cucumber/cucumber';
import { isBarred, type BarredRange } from '../../src/bench/profile/options/call-restriction';
import type { Trial, World } from '../../src/bench/trial';
import { NotTested } from '../../src/bench/verdict';
import { addressBits, sameAddress, type Address } from '../../src/codec/mpt1327';
import { settingsOf } from '../../src/tester/procedures/outcomes';
import { switchOn } from '../../src/tester/procedures/units';
import { testerOf } from '../../src/tester/session';
import './parameters';

function firstRange(trial: Trial): BarredRange {
  const range = settingsOf(trial, 'callRestriction').barred.at(0);
  if (!range) throw new NotTested('Needs a barred range among the settings of call-restriction.');
  return range;
}

/** The listed units with the restricted caller's prefix, in order, by where they lie against its first range. */
function unitsAround(trial: Trial): Record<'below' | 'within' | 'above', Address[]> {
  const range = firstRange(trial);
  const { caller, from, to } = range;
  const units = trial.profile.trunking.units
    .filter((unit) => unit.prefix === caller.prefix && !sameAddress(unit, caller))
    .sort((one, other) => one.ident - other.ident);
  const permitted = units.filter(
    (unit) => !isBarred(settingsOf(trial, 'callRestriction').barred, caller, unit),
  );
  return {
    below: permitted.filter((unit) => addressBits(unit) < addressBits(from)),
    within: units.filter((unit) => isBarred([range], caller, unit)),
    above: permitted.filter((unit) => addressBits(unit) > addressBits(to)),
  };
}

const ROLES: Record<string, (trial: Trial) => Address | undefined> = {
  'the restricted caller': (trial) => firstRange(trial).caller,
  'the lowest barred unit': (trial) => unitsAround(trial).within.at(0),
  'the highest barred unit': (trial) => unitsAround(trial).within.at(-1),
  'the nearest permitted unit below the range': (trial) => unitsAround(trial).below.at(-1),
  'the nearest permitted unit above the range': (trial) => unitsAround(trial).above.at(0),
};

for (const [role, find] of Object.entries(ROLES)) {
  Given(`radio {radio} is ${role}`, async function (this: World, name: string) {
    const tester = await testerOf(this.trial);
    const address = find(this.trial);
    if (!address) throw new NotTested(`Needs an address in trunking.units that can be ${role}.`);
    await switchOn(tester, name, address);
  });
}
