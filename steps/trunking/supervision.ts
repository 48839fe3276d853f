// What happens on a traffic channel in the course of a call: maintenance, replacement and Include.
import { Then, When } from '@cucumber/cucumber';
import {
  clearUnwantedUnits,
  disableTransmission,
  replaceTrafficChannel,
} from '../../src/bench/controls/call-supervision';
import type { Control, ControlArguments } from '../../src/bench/controls/control';
import type { World } from '../../src/bench/trial';
import { Failure, Inconclusive, NotTested } from '../../src/bench/verdict';
import { formatAddress, formatMessage, formatPattern, matches, message, OPER } from '../../src/codec/mpt1327';
import { identsFor } from '../../src/tester/addressing';
import type { Heard } from '../../src/tester/heard/transcript';
import { requirementOf } from '../../src/tester/monitor';
import { judgeIncludeAnswers } from '../../src/tester/monitor/includes';
import { includeAnswered } from '../../src/tester/monitor/rules/progress/include-calls';
import type { MessageText } from '../../src/tester/notation';
import { areConnected, awaitClear, callOf, channelOf } from '../../src/tester/procedures/calls';
import { dialAddress } from '../../src/tester/procedures/dialling';
import { awaitMessage, failForLack } from '../../src/tester/procedures/expect';
import { awaitIncludeOutcome, latestInclude, requestOnTraffic } from '../../src/tester/procedures/include';
import { testerOf } from '../../src/tester/session';
import { timerRange } from '../../src/tester/timers';
import './words';

const ITEM_HZ = 400;
/** Time to set a call up, and to show afterwards that it has gone on. */
const SPARE_S = 5;

/** Has the TSC act on a unit's call, which must outlast the operator's work. */
async function supervise<Arguments extends ControlArguments>(
  { trial }: World,
  name: string,
  control: Control<Arguments>,
  argumentsFor: (chan: number, unit: string) => Arguments,
): Promise<void> {
  const tester = await testerOf(trial);
  const radio = tester.radio(name);
  const call = callOf(radio);
  tester.mark();
  const chan = channelOf(call).chan ?? call.gtc.message.fields.CHAN;
  await trial.control(control, argumentsFor(chan, formatAddress(radio.address)));
  if (await awaitClear(tester, call, 0))
    throw new Inconclusive(`The call ended before "${control.name}" was done.`);
}

When("the TSC is told to clear unwanted units from {radio}'s call", function (this: World, name: string) {
  return supervise(this, name, clearUnwantedUnits, (chan) => ({ chan }));
});

When("the TSC is told to disable {radio}'s transmission", function (this: World, name: string) {
  return supervise(this, name, disableTransmission, (chan, unit) => ({ chan, unit }));
});

When("the TSC is told to move {radio}'s call", function (this: World, name: string) {
  return supervise(this, name, replaceTrafficChannel, (chan) => ({ chan }));
});

When(
  '{radio} sends {message} on the traffic channel',
  async function (this: World, name: string, text: MessageText) {
    if (text.name !== 'MAINT') throw new Error('this step sends only MAINT');
    const tester = await testerOf(this.trial);
    const call = callOf(tester.radio(name));
    tester.mark();
    call.send([[call.maint(OPER.presselOn, text.fields(tester))]]);
  },
);

When('{radio} transmits for longer than the inactivity time', async function (this: World, name: string) {
  const tester = await testerOf(this.trial);
  const { inactivityS, callLimitS = Infinity } = tester.trunking.timers;
  if (inactivityS === undefined) throw new NotTested('Needs trunking.timers.inactivityS in the profile.');
  const { mostS } = timerRange(inactivityS);
  if (mostS + SPARE_S > timerRange(callLimitS).leastS)
    throw new NotTested('Needs a call time limit well above the inactivity time.');
  tester.mark();
  callOf(tester.radio(name)).speak(ITEM_HZ, mostS);
});

Then('the TSC broadcasts its call maintenance parameters', async function (this: World) {
  const tester = await testerOf(this.trial);
  const everyS = tester.trunking.options.maintMessages?.broadcast?.everyS;
  if (everyS === undefined) throw new Error('no step has checked that the broadcast is declared');
  const requirement = 'MPT 1327 9.1.2.1: the call maintenance parameters are broadcast, as often as declared';
  const wanted = { name: 'BCAST', fields: { SYSDEF: 0b00010 } } as const;
  const isWanted = (heard: Heard): boolean =>
    matches(heard.message, wanted) && tester.site.some((channel) => channel.heard === heard.channel);
  const { sinceS } = tester;
  const { mostS } = timerRange(everyS);
  if (!(await awaitMessage(tester, isWanted, sinceS, mostS))) {
    const expected = `${formatPattern(wanted)} within ${mostS.toFixed(1)} s`;
    await failForLack(tester, sinceS, { requirement, expected, seen: 'none on this site' });
  }
  this.trial.findings.pass(requirement);
});

Then('{radios} is/are moved to another traffic channel', async function (this: World, names: string[]) {
  const tester = await testerOf(this.trial);
  const radios = names.map((name) => tester.radio(name));
  const call = callOf(radios[0]);
  const { CHAN } = call.gtc.message.fields;
  const { setUpS } = tester.trunking.timers;
  const requirement = 'MPT 1327 9.1.2.4: GTC on the traffic channel moves the units in a call to another';
  await tester.until(() => call.channel?.chan !== CHAN && (!call.channel || areConnected(radios)), setUpS);
  if (channelOf(call).chan === CHAN || !areConnected(radios)) {
    const seen = radios
      .map(({ name, call: own }) => `${name} ${own ? `on CHAN ${own.channel?.chan}` : 'in no call'}`)
      .join(', ');
    const left = tester.channels.filter(({ chan }) => chan === CHAN).map(({ heard }) => heard);
    await failForLack(
      tester,
      tester.sinceS,
      { requirement, expected: `GTC for ${names.join(' and ')} within ${setUpS} s`, seen },
      left,
    );
  }
  this.trial.findings.pass(requirement);
});

Then('{radios} have their traffic channel to themselves', async function (this: World, names: string[]) {
  const tester = await testerOf(this.trial);
  const channel = channelOf(callOf(tester.radio(names[0])));
  const others = tester.radios.filter(({ name, call }) => !names.includes(name) && call?.channel === channel);
  this.trial.findings.check(others.length === 0, {
    requirement: 'MPT 1327 9.1.2.4: a call is not moved to a channel that another has',
    expected: `only ${names.join(' and ')} on CHAN ${channel.chan}`,
    seen: `${others.map(({ name }) => name).join(' and ')} there too`,
  });
});

When('{radio} asks to include {radio}', async function (this: World, name: string, party: string) {
  const tester = await testerOf(this.trial);
  const radio = tester.radio(name);
  const { prefix: PFIX, ident: IDENT2 } = radio.address;
  const IDENT1 = dialAddress(radio, tester.radio(party).address);
  const DT = callOf(radio).gtc.message.fields.D;
  await requestOnTraffic(tester, radio, message('RQS', { PFIX, IDENT1, IDENT2, DT, LEVEL: 1 }));
});

When('{radio} cancels its Include request', async function (this: World, name: string) {
  const tester = await testerOf(this.trial);
  const radio = tester.radio(name);
  await requestOnTraffic(tester, radio, message('RQX', identsFor(latestInclude(tester, radio).message)));
});

When(
  "the TSC has finished with {radio}'s Include request, or TI passes",
  async function (this: World, name: string) {
    const tester = await testerOf(this.trial);
    const outcome = await awaitIncludeOutcome(tester, tester.radio(name));
    this.trial.findings.observe(
      outcome ? `${name} was sent ${formatMessage(outcome.message)}.` : `${name} was never told the outcome.`,
    );
  },
);

Then('the TSC answers {radio} between bit 52 and NT', async function (this: World, name: string) {
  const tester = await testerOf(this.trial);
  const { transmissions } = latestInclude(tester, tester.radio(name));
  const requirement = requirementOf(includeAnswered);
  const occasions = [...judgeIncludeAnswers(tester.scene(), transmissions)];
  const breach = occasions.find((occasion) => occasion !== true);
  if (breach) throw new Failure({ requirement, ...breach });
  if (occasions.length === 0)
    throw new Inconclusive(`What was heard does not show whether ${name} was answered in time.`);
  this.trial.findings.pass(requirement);
});
