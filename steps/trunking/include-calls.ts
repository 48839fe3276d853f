import './parameters';
import { Then, When } from '@cucumber/cucumber';
import type { World } from '../../src/bench/trial';
import { Failure, Inconclusive, OptionNotFitted } from '../../src/bench/verdict';
import { formatMessage, INCI, message } from '../../src/codec/mpt1327';
import { identsFor } from '../../src/tester/addressing';
import { judgeIncludeAnswers } from '../../src/tester/facilities/include-calls/answers';
import {
  awaitIncludeOutcome,
  latestInclude,
  requestOnTraffic,
} from '../../src/tester/facilities/include-calls/procedures';
import { includeAnswered } from '../../src/tester/facilities/include-calls/rules';
import { isBreach } from '../../src/tester/heard/occasion';
import { requirementOf } from '../../src/tester/monitor';
import { callOf } from '../../src/tester/procedures/calls';
import { dialAddress } from '../../src/tester/procedures/dialling';
import { testerOf } from '../../src/tester/session';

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
  const rqx = message('RQX', identsFor(latestInclude(tester, radio).message));
  await requestOnTraffic(tester, radio, rqx);
  if (
    tester
      .scene()
      .sent({ name: 'GTC', fields: { IDENT2: INCI } }, 0, latestInclude(tester, radio).transmissions[0].endS)
      .length > 0
  )
    throw new OptionNotFitted('The TSC included the party at once, so there is nothing to cancel.');
  // A TSC that was busy with the Include could not answer, so its silence shows only when the user cancels again.
  const judged = [...judgeIncludeAnswers(tester.scene(), latestInclude(tester, radio).transmissions)];
  if (judged.length === 0) await requestOnTraffic(tester, radio, rqx);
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
  const breach = occasions.find(isBreach);
  if (breach) throw new Failure({ requirement, ...breach });
  if (occasions.length === 0)
    throw new Inconclusive(`What was heard does not show whether ${name} was answered in time.`);
  this.trial.findings.pass(requirement);
});
