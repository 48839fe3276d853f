// BCAST, MARK and MOVE (MPT 1347 9.5).
import './parameters';
import { Then, When } from '@cucumber/cucumber';
import type { World } from '../../src/bench/trial';
import { formatPattern } from '../../src/codec/mpt1327';
import {
  BROADCAST_KINDS,
  declaredBroadcasts,
  moveControl,
} from '../../src/tester/facilities/broadcasts/procedures';
import { awaitControlChannel } from '../../src/tester/procedures/control-channel';
import { expectMessage } from '../../src/tester/procedures/expect';
import { requireDeclared, settingsOf } from '../../src/tester/procedures/outcomes';
import { testerOf } from '../../src/tester/session';
import { timerRange } from '../../src/tester/timing';
import { requirementOf, type Source } from './citations';

for (const kind of BROADCAST_KINDS) {
  Then(`the TSC broadcasts ${kind} as declared{source}`, async function (this: World, source: Source) {
    const { trial } = this;
    const declared = declaredBroadcasts(trial, kind);
    requireDeclared(declared.length > 0, kind);
    const tester = await testerOf(trial);
    await awaitControlChannel(tester);
    const { everyS } = settingsOf(trial, 'broadcasts');
    for (const pattern of declared) {
      const requirement = requirementOf(
        source,
        `the TSC sends ${formatPattern(pattern)} every ${everyS} s, as declared`,
      );
      tester.sinceS = 0;
      await expectMessage(tester, [pattern], requirement, Math.ceil(timerRange(everyS).mostS));
      trial.findings.pass(requirement);
    }
    // The slot after a broadcast is judged too.
    await tester.wait(1);
  });
}

When('the operator moves the control channel', async function (this: World) {
  await moveControl(await testerOf(this.trial));
});

When('TS passes', async function (this: World) {
  const tester = await testerOf(this.trial);
  await tester.wait(tester.trunking.timers.tsS);
});

Then(
  'the TSC sends CLEAR with the new control channel, or 0, in CONT{source}',
  async function (this: World, source: Source) {
    const tester = await testerOf(this.trial);
    const requirement = requirementOf(source, 'CLEAR sends the units to a control channel');
    await awaitControlChannel(tester);
    await expectMessage(
      tester,
      [{ name: 'CLEAR', fields: { CONT: [0, tester.control!.chan!] } }],
      requirement,
    );
    this.trial.findings.pass(requirement);
  },
);
