// Steps that only listen, and so work on a recording too. Each rule of the air monitor is a step.
import { Before, Given, Then, When } from '@cucumber/cucumber';
import { restartControlChannel } from '../../src/bench/controls/trunking';
import type { World } from '../../src/bench/trial';
import { Failure, Inconclusive, NotTested, OptionNotFitted } from '../../src/bench/verdict';
import { formatSys } from '../../src/codec/mpt1327';
import { RULES } from '../../src/tester/facilities';
import { individualAloha } from '../../src/tester/facilities/aloha/individual-aloha';
import { RULE_VIEWS, type RuleView } from '../../src/tester/facilities/phrases';
import { judge, requirementOf } from '../../src/tester/monitor';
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

for (const { name, rules, only } of [
  ...RULES.map((rule): RuleView => ({ name: rule.name, rules: [rule] })),
  ...RULE_VIEWS,
]) {
  Then(name.replace(/[(){/\\]/g, '\\$&'), async function (this: World) {
    const { trial } = this;
    const scene = await sceneOf(trial);
    const judged = rules.map((rule) => judge(rule, scene, only));
    const [offence] = judged.flatMap(({ offences }) => offences);
    const [doubt] = judged.flatMap(({ doubts }) => doubts);
    const [{ source, needs }] = rules;
    if (offence) throw new Failure(offence);
    if (doubt) throw new Inconclusive(doubt);
    if (judged.some(({ occasions }) => occasions > 0))
      return trial.findings.pass(requirementOf({ source, name }));
    if (needs) throw new NotTested(`Needs ${needs}.`);
    if (trial.recording) throw new NotTested(`The recording does not show whether ${name}.`);
    throw new Inconclusive(`What was heard does not show whether ${name}.`);
  });
}

Given('the TSC has addressed an Aloha message to one unit', async function (this: World) {
  if (judge(individualAloha, await sceneOf(this.trial)).occasions > 0) return;
  if (this.trial.recording) throw new NotTested('The recording holds no Aloha message to one unit.');
  throw new OptionNotFitted('The TSC addressed no Aloha message to one unit, and need not.');
});
