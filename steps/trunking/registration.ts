// Registration (MPT 1347 section 10).
import './parameters';
import { Given, Then, When } from '@cucumber/cucumber';
import {
  demandRegistration,
  forgetRegistration,
  readRegistration,
} from '../../src/bench/controls/subscribers';
import type { Trial, World } from '../../src/bench/trial';
import { Inconclusive, NotTested, OptionNotFitted } from '../../src/bench/verdict';
import { formatAddress } from '../../src/codec/mpt1327';
import {
  areaOf,
  askForDemand,
  expectDemandedRegistration,
  expectEmergencyOnDemand,
  expectNoServiceUnregistered,
  registeredArea,
  roam,
  zeroArea,
} from '../../src/tester/facilities/registration/procedures';
import type { MessageText } from '../../src/tester/notation';
import { expectConnection } from '../../src/tester/procedures/calls';
import { awaitOutcome, requireDeclared, settingsOf } from '../../src/tester/procedures/outcomes';
import { latestRequest } from '../../src/tester/procedures/requests';
import { listenFirst } from '../../src/tester/procedures/units';
import { matchesAny } from '../../src/tester/responses';
import { testerOf } from '../../src/tester/session';
import { anyOf, requirementOf, type Source } from './citations';

async function expectRecord(trial: Trial, name: string, area: number, requirement: string): Promise<void> {
  const tester = await testerOf(trial);
  const recorded = await registeredArea(tester, tester.radio(name));
  trial.findings.check(recorded === area, {
    requirement,
    expected: `AREA ${area}`,
    seen: `${recorded} in the record`,
  });
}

Given('radio {radio} has just been switched on', async function (this: World, name: string) {
  await listenFirst(await testerOf(this.trial), name);
});

Given(
  'radio {radio}, which the network denies, has just been switched on',
  async function (this: World, name: string) {
    const { deniedUnit } = settingsOf(this.trial, 'registration');
    if (!deniedUnit) throw new NotTested('Needs a deniedUnit among the settings of registration.');
    await listenFirst(await testerOf(this.trial), name, deniedUnit);
  },
);

Given('the TSC has no registration for {radio}', async function (this: World, name: string) {
  const { trial } = this;
  trial.require(forgetRegistration, readRegistration);
  const tester = await testerOf(trial);
  const radio = tester.radio(name);
  await trial.control(forgetRegistration, { unit: formatAddress(radio.address) });
  if ((await registeredArea(tester, radio)) !== 'none')
    throw new Inconclusive(`${name}'s registration was not erased.`);
});

Given(
  '{radio} has since registered at the second site, and come back',
  async function (this: World, name: string) {
    const tester = await testerOf(this.trial);
    await roam(tester, tester.radio(name));
  },
);

Given('the TSC can demand registration', function (this: World) {
  requireDeclared(settingsOf(this.trial, 'registration').onDemand, 'registration on demand');
  if (!this.trial.recording) this.trial.require(demandRegistration);
});

Given('AREA is not zero', async function (this: World) {
  if (areaOf(await testerOf(this.trial)) === 0)
    throw new OptionNotFitted('AREA or LA is zero, so the TSC may not demand registration.');
});

Given('AREA or LA is zero, or the operator makes AREA zero', async function (this: World) {
  await zeroArea(await testerOf(this.trial));
});

When('the operator asks for {radio} to be made to register', async function (this: World, name: string) {
  const tester = await testerOf(this.trial);
  await askForDemand(tester, tester.radio(name));
});

for (const [verb, done, answer] of [
  ['accepts', 'accepted', 'ACK'],
  ['denies', 'denied', 'ACKX'],
] as const) {
  Then(
    `when the operator asks, the TSC demands {radio}'s registration and ${verb} it{source}`,
    async function (this: World, name: string, source: Source) {
      const tester = await testerOf(this.trial);
      const requirement = requirementOf(source, `a demanded RQR is ${done} with ${answer}(QUAL=0)`);
      await expectDemandedRegistration(tester, tester.radio(name), requirement, answer);
      this.trial.findings.pass(requirement);
    },
  );
}

Then(
  "the TSC's record has {radio} in this AREA{source}",
  async function (this: World, name: string, source: Source) {
    const area = areaOf(await testerOf(this.trial));
    await expectRecord(
      this.trial,
      name,
      area,
      requirementOf(source, 'the registration record is brought up to date'),
    );
  },
);

Then(
  "if {radio} is told {messages}, the TSC's record has it in this AREA{source}",
  async function (this: World, name: string, texts: MessageText[], source: Source) {
    const tester = await testerOf(this.trial);
    const told = await awaitOutcome(tester, latestRequest(tester, name));
    const listed = texts.map((text) => text.pattern(tester));
    if (!told || !matchesAny(told.message, listed))
      return this.trial.findings.observe(
        `${name} was not told ${anyOf(texts)}, so it need not be registered.`,
      );
    const requirement = requirementOf(source, 'the registration record is brought up to date');
    await expectRecord(this.trial, name, areaOf(tester), requirement);
  },
);

Then(
  "{radio}'s call to {radio} is treated as declared for a unit that has not registered",
  async function (this: World, caller: string, called: string) {
    const { trial } = this;
    const tester = await testerOf(trial);
    const made = latestRequest(tester, caller);
    const { unregistered = 'served' } = settingsOf(trial, 'registration');
    const requirement = `MPT 1347 10.2.3 b, as declared: a caller that has not registered is ${unregistered}`;
    if (unregistered === 'refused') await expectNoServiceUnregistered(tester, made, requirement);
    else await expectConnection(tester, [tester.radio(caller), tester.radio(called)]);
    if (unregistered === 'registered') await expectRecord(trial, caller, areaOf(tester), requirement);
    else trial.findings.pass(requirement);
  },
);

Then(
  'the TSC responds when {radio} answers a demand for registration with RQE for {radio}{source}',
  async function (this: World, name: string, called: string, source: Source) {
    const tester = await testerOf(this.trial);
    const requirement = requirementOf(
      source,
      'RQE in reply to a demand for registration gets a valid response',
    );
    await expectEmergencyOnDemand(tester, tester.radio(name), tester.radio(called), requirement);
    this.trial.findings.pass(requirement);
  },
);
