// Calls with a line unit, a PABX or the PSTN. "The line" is the one that the scenario last dialled or called from.
import { defineParameterType, Given, Then, When } from '@cucumber/cucumber';
import { LINES } from '../../src/bench/controls/lines';
import type { Trial, World } from '../../src/bench/trial';
import { fieldOf } from '../../src/codec/mpt1327';
import { expectConnection, GTC_REPEATS_S } from '../../src/tester/procedures/calls';
import { DESTINATION_NAMES, destinationOf } from '../../src/tester/procedures/destinations';
import { expectMessage, expectNoMessage, precondition } from '../../src/tester/procedures/expect';
import { LineSide } from '../../src/tester/procedures/line-side';
import { nameAddress, spareAddress } from '../../src/tester/procedures/parties';
import { latestRequest } from '../../src/tester/procedures/requests';
import { testerOf } from '../../src/tester/session';
import type { Tester } from '../../src/tester/tester';
import { requirementOf, type Source } from './citations';
import './parameters';

/** Time for a set-up that was under way to reach its GTC. */
const SET_UP_S = 4;
const CARRIES_SPEECH = 'MPT 1347 11.9: the call carries speech between the radio unit and the line';

defineParameterType({ name: 'destination', regexp: DESTINATION_NAMES, useForSnippets: false });
defineParameterType({
  name: 'telephone',
  regexp: /line unit [A-Z]|a PABX extension|a PSTN telephone/,
  useForSnippets: false,
});

const current = (): { side?: LineSide } => ({});

function lineOf(trial: Trial): LineSide {
  const { side } = trial.part(current);
  if (!side) throw new Error('no step has dialled a line, or called from one');
  return side;
}

/** A line that acts while the TSC is still repeating GTC would be testing the set-up, and not the call. */
async function settle(tester: Tester): Promise<void> {
  await tester.wait(GTC_REPEATS_S);
  tester.mark();
}

async function dial(trial: Trial, name: string, destination: string, request?: 'RQE'): Promise<LineSide> {
  const tester = await testerOf(trial);
  const radio = tester.radio(name);
  return (trial.part(current).side = await LineSide.dial(
    tester,
    radio,
    destinationOf(tester, radio, destination),
    request,
  ));
}

async function callFrom(trial: Trial, telephone: string, name: string): Promise<void> {
  const tester = await testerOf(trial);
  const gateway = { 'a PABX extension': LINES.pabx, 'a PSTN telephone': LINES.pstn }[telephone];
  const line = gateway ?? LINES.unit(tester.radio(telephone.slice(-1)).address);
  trial.part(current).side = await LineSide.call(tester, line, tester.radio(name).address);
}

Given('{radio} is a line unit', async function (this: World, name: string) {
  const tester = await testerOf(this.trial);
  const listed = tester.trunking.options.lineUnitCalls?.units ?? [];
  nameAddress(tester, name, spareAddress(tester, listed, 'options.lineUnitCalls.units', 'the same'));
});

When('{radio} dials {destination}', async function (this: World, name: string, destination: string) {
  await dial(this.trial, name, destination);
});

When(
  '{radio} dials {destination} in an emergency',
  async function (this: World, name: string, destination: string) {
    await dial(this.trial, name, destination, 'RQE');
  },
);

When('{telephone} calls {radio}', function (this: World, telephone: string, name: string) {
  return callFrom(this.trial, telephone, name);
});

Given(
  '{radio} has dialled {destination}, and is in the call',
  async function (this: World, name: string, destination: string) {
    const tester = await testerOf(this.trial);
    const side = await dial(this.trial, name, destination);
    await precondition(`${name} is in a call with ${destination}`, async () => {
      await side.expectOffer({ anyNumber: true });
      await side.answer();
      await expectConnection(tester, [tester.radio(name)]);
    });
    await settle(tester);
  },
);

Given(
  '{telephone} has called {radio}, which is in the call',
  async function (this: World, telephone: string, name: string) {
    const tester = await testerOf(this.trial);
    await callFrom(this.trial, telephone, name);
    await precondition(`${name} is in a call with ${telephone}`, () =>
      expectConnection(tester, [tester.radio(name)]),
    );
    await settle(tester);
  },
);

When('the line calls {radio} again, unless the TSC repeats AHY', async function (this: World, name: string) {
  const tester = await testerOf(this.trial);
  const radio = tester.radio(name);
  if (await tester.until(() => radio.call !== undefined, tester.trunking.timers.setUpS)) return;
  this.trial.findings.observe('The TSC gave the call up, so the line called again.');
  await lineOf(this.trial).hangUp();
  await lineOf(this.trial).ring(radio.address);
});

When('the line answers', function (this: World) {
  return lineOf(this.trial).answer();
});

When('the line hangs up', function (this: World) {
  return lineOf(this.trial).hangUp();
});

Then('the call reaches that line and number{source}', async function (this: World, source: Source) {
  const requirement = requirementOf(
    source,
    'the call is offered to the line and the number that were asked for',
  );
  await lineOf(this.trial).expectOffer();
  this.trial.findings.pass(requirement);
});

Then(
  'the TSC sends {radio} a GTC with the ident that it dialled{source}',
  async function (this: World, name: string, source: Source) {
    const tester = await testerOf(this.trial);
    const { prefix, ident } = tester.radio(name).address;
    const fields = {
      PFIX: prefix,
      IDENT1: fieldOf(latestRequest(tester, name).message, 'IDENT1'),
      IDENT2: ident,
    };
    const requirement = requirementOf(source, 'GTC has the called ident in IDENT1');
    await expectMessage(tester, [{ name: 'GTC', fields }], requirement);
    this.trial.findings.pass(requirement);
  },
);

Then('no call reaches the line{source}', async function (this: World, source: Source) {
  const requirement = requirementOf(source, 'no call is offered to the line');
  await lineOf(this.trial).expectNoOffer(requirement);
  this.trial.findings.pass(requirement);
});

Then('{radio} and the line hear each other', async function (this: World, name: string) {
  const tester = await testerOf(this.trial);
  const radio = tester.radio(name);
  await expectConnection(tester, [radio]);
  await lineOf(this.trial).expectToHear(radio);
  await lineOf(this.trial).expectHeardBy(radio);
  this.trial.findings.pass(CARRIES_SPEECH);
});

Then(
  '{radio} is not left in a call with the line{source}',
  async function (this: World, name: string, source: Source) {
    const tester = await testerOf(this.trial);
    const radio = tester.radio(name);
    const requirement = requirementOf(source, 'a call does not outlast the clear-down of its line');
    const { prefix, ident } = radio.address;
    await tester.until(() => radio.lastCall !== undefined, SET_UP_S);
    if (radio.lastCall) await lineOf(this.trial).expectClearDown(radio.lastCall, requirement);
    else
      await expectNoMessage(
        tester,
        [{ name: 'GTC', fields: { PFIX: prefix, IDENT1: ident } }],
        requirement,
        0,
      );
    this.trial.findings.pass(requirement);
  },
);
