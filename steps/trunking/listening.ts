// Steps that only listen, and so work on a recording too. Each rule of the air monitor is a step.
import { Before, Given, Then, When } from '@cucumber/cucumber';
import { restartControlChannel } from '../../src/bench/controls/trunking';
import type { World } from '../../src/bench/trial';
import { Failure, Inconclusive, NotTested } from '../../src/bench/verdict';
import { formatSys } from '../../src/codec/mpt1327';
import { judge, requirementOf } from '../../src/tester/monitor';
import { RULES } from '../../src/tester/facilities';
import { systemCodes } from '../../src/tester/monitor/slots';
import { awaitControlChannel, restart } from '../../src/tester/procedures/control-channel';
import { logRecording, monitorRecording, sceneOf, testerOf } from '../../src/tester/session';

/** Long enough for any break of more than TS to end and be measured. */
const TS_MULTIPLE = 3;

Before({ name: 'Monitor the recording' }, async function (this: World) {
  const { trial } = this;
  if (trial.recording && trial.clause.startsWith('MPT1347:')) await monitorRecording(trial);
});

async function listen({ trial }: World, durationS: number): Promise<void> {
  if (trial.recording) {
    await logRecording(trial);
  } else {
    const tester = await testerOf(trial);
    await awaitControlChannel(tester);
    await tester.wait(durationS);
  }
  const codes = systemCodes(await sceneOf(trial));
  if (codes.length === 0 && trial.recording) throw new NotTested('The recording holds no control channel.');
  for (const { message } of codes) trial.findings.observe(`SYS is ${formatSys(message.fields.SYS)}.`);
}

Given('the control channel is heard for {int} s', function (this: World, durationS: number) {
  return listen(this, durationS);
});

Given('the control channel is heard for three times TS', function (this: World) {
  return listen(this, TS_MULTIPLE * this.trial.profile.trunking.timers.tsS);
});

Given('the carrier is watched, if the bench gives IQ', async function (this: World) {
  await testerOf(this.trial, { signal: this.trial.hasIq ? 'iq' : 'audio' });
});

When('the control channel is restarted', async function (this: World) {
  this.trial.require(restartControlChannel);
  await restart(await testerOf(this.trial));
});

When('{int} s pass(es)', async function (this: World, durationS: number) {
  await (await testerOf(this.trial)).wait(durationS);
});

for (const rule of RULES) {
  Then(rule.name.replace(/[(){/\\]/g, '\\$&'), async function (this: World) {
    const { trial } = this;
    const { occasions, breaches } = judge(rule, await sceneOf(trial));
    if (breaches.length > 0) throw new Failure(breaches[0]);
    if (occasions > 0) return trial.findings.pass(requirementOf(rule));
    if (rule.needs) throw new NotTested(`Needs ${rule.needs}.`);
    if (trial.recording) throw new NotTested(`The recording does not show whether ${rule.name}.`);
    throw new Inconclusive(`What was heard does not show whether ${rule.name}.`);
  });
}
