// What happens on a traffic channel in the course of a call: maintenance, replacement and Include.
import './parameters';
import { Then, When } from '@cucumber/cucumber';
import { clearUnwantedUnits, disableTransmission } from '../../src/bench/controls/calls';
import type { World } from '../../src/bench/trial';
import { NotTested } from '../../src/bench/verdict';
import { formatPattern, matches, OPER } from '../../src/codec/mpt1327';
import type { Heard } from '../../src/tester/heard/transcript';
import type { MessageText } from '../../src/tester/notation';
import { callOf } from '../../src/tester/procedures/calls';
import { awaitMessage, failForLack } from '../../src/tester/procedures/expect';
import { testerOf } from '../../src/tester/session';
import { timerRange } from '../../src/tester/timing';
import { supervise } from './supervision';

const ITEM_HZ = 400;
/** Time to set a call up, and to show afterwards that it has gone on. */
const SPARE_S = 5;

When("the TSC is told to clear unwanted units from {radio}'s call", function (this: World, name: string) {
  return supervise(this, name, clearUnwantedUnits, (chan) => ({ chan }));
});

When("the TSC is told to disable {radio}'s transmission", function (this: World, name: string) {
  return supervise(this, name, disableTransmission, (chan, unit) => ({ chan, unit }));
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
