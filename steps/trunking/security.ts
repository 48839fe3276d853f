// Security numbers (MPT 1347 section 7).
import { Given, Then, When } from '@cucumber/cucumber';
import type { World } from '../../src/bench/trial';
import { settingsOf } from '../../src/tester/procedures/outcomes';
import {
  askForCheck,
  expectCheckInCall,
  expectDeclaredTreatment,
  falsifyNumber,
  numberOf,
  seekService,
} from '../../src/tester/facilities/security/procedures';
import { testerOf } from '../../src/tester/session';
import './parameters';

const PARTS = {
  "manufacturer's code": ['manufacturer', 0x80],
  model: ['model', 0x8],
  'serial number': ['serial', 1],
  'top bit in its serial number': ['serial', 1 << 17],
  'check bits': ['check', 1],
} as const;

for (const [words, [part, bit]] of Object.entries(PARTS)) {
  Given(
    `{radio} gives a security number with the wrong ${words}`,
    async function (this: World, name: string) {
      const tester = await testerOf(this.trial);
      falsifyNumber(tester, tester.radio(name), part, bit);
    },
  );
}

When(
  '{radio}, due for a security check, asks for a call to {radio}',
  async function (this: World, caller: string, called: string) {
    const tester = await testerOf(this.trial);
    await seekService(tester, tester.radio(caller), tester.radio(called));
  },
);

When(
  "the operator asks for {radio}'s security number to be checked",
  async function (this: World, name: string) {
    const tester = await testerOf(this.trial);
    numberOf(tester, tester.radio(name));
    await askForCheck(tester, tester.radio(name));
  },
);

Then(
  "{radio}'s call to {radio} is treated as declared for a wrong security number",
  async function (this: World, caller: string, called: string) {
    const tester = await testerOf(this.trial);
    const requirement = `MPT 1347 section 7, as declared: a unit with a wrong security number is ${settingsOf(this.trial, 'security').wrongNumber}`;
    await expectDeclaredTreatment(tester, tester.radio(caller), tester.radio(called), requirement);
    this.trial.findings.pass(requirement);
  },
);

Then(
  '{radio} is asked for its security number on its traffic channel',
  async function (this: World, name: string) {
    const tester = await testerOf(this.trial);
    const requirement =
      'MPT 1327 15.1.2, as declared: a unit in a call is interrogated on its traffic channel';
    await expectCheckInCall(tester, tester.radio(name), requirement);
    this.trial.findings.pass(requirement);
  },
);
