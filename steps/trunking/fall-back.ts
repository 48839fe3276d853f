// Fall-back mode (MPT 1347 13).
import { Given, Then, When } from '@cucumber/cucumber';
import { setFallBack } from '../../src/bench/controls/calls';
import type { World } from '../../src/bench/trial';
import { callOf } from '../../src/tester/procedures/calls';
import { precondition } from '../../src/tester/procedures/expect';
import { expectMode, forceFallBack } from '../../src/tester/facilities/fall-back/procedures';
import { testerOf } from '../../src/tester/session';
import './parameters';

const SENDS_ALHF = 'MPT 1347 13.2: in fall-back a control channel carries ALHF';

When('the TSC is forced into fall-back', async function (this: World) {
  await forceFallBack(await testerOf(this.trial));
});

Given('the TSC is in fall-back', async function (this: World) {
  const tester = await testerOf(this.trial);
  await forceFallBack(tester);
  await precondition('the TSC is in fall-back', () => expectMode(tester, 'fall-back', SENDS_ALHF));
});

When('the TSC is let out of fall-back', async function (this: World) {
  (await testerOf(this.trial)).mark();
  await this.trial.control(setFallBack, { on: false });
});

Then('there is a control channel with ALHF', async function (this: World) {
  await expectMode(await testerOf(this.trial), 'fall-back', SENDS_ALHF);
  this.trial.findings.pass(SENDS_ALHF);
});

Then('there is a normal control channel', async function (this: World) {
  const requirement = 'MPT 1347 13.4: normal operation resumes with the normal Aloha messages';
  await expectMode(await testerOf(this.trial), 'normal', requirement);
  this.trial.findings.pass(requirement);
});

Then(
  "it is noted whether {radio}'s call took the control channel",
  async function (this: World, name: string) {
    const { channel, message } = callOf((await testerOf(this.trial)).radio(name)).gtc;
    const { CHAN } = message.fields;
    this.trial.findings.observe(
      `The call was given CHAN ${CHAN}, which ${CHAN === channel.chan ? 'was' : 'was not'} the control channel.`,
    );
  },
);
