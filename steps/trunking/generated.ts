// Calls and transactions that are played from a description, and judged by every rule.
import { type DataTable, defineParameterType, Then, When } from '@cucumber/cucumber';
import { replaceTrafficChannel } from '../../src/bench/controls/calls';
import type { World } from '../../src/bench/trial';
import { NotTested, OptionNotFitted } from '../../src/bench/verdict';
import { explore } from '../../src/tester/explore';
import { playCrowd } from '../../src/tester/explore/crowd';
import { parseAct } from '../../src/tester/explore/episodes';
import { prefixBesides } from '../../src/tester/generated/cast';
import { useEveryChannel } from '../../src/tester/generated/every-channel';
import { callAmongNamesakes } from '../../src/tester/generated/namesakes';
import { playOverlapping } from '../../src/tester/generated/overlap';
import { expectService } from '../../src/tester/generated/play';
import { play, playOverAndOver } from '../../src/tester/generated/sequences';
import { askForClaimed, askForUnclaimed, askIdly } from '../../src/tester/generated/unclaimed';
import type { MessageText } from '../../src/tester/notation';
import { facilitiesIn, type Facility } from '../../src/tester/plans/facilities';
import { describePlan, parsePlan, PLAIN, type Plan, PROPERTIES } from '../../src/tester/plans/plan';
import { isPossible } from '../../src/tester/plans/possible';
import { dialAddress, dialParty } from '../../src/tester/procedures/dialling';
import { requestFor } from '../../src/tester/procedures/requests';
import { tidyUp } from '../../src/tester/procedures/tidy-up';
import { recover, testerOf } from '../../src/tester/session';
import type { Played, Tester } from '../../src/tester/tester';

const PLAN = new RegExp(`(?:${Object.values(PROPERTIES.service).join('|')})(?:, [^,]+)*`);

defineParameterType({ name: 'plan', regexp: PLAN, useForSnippets: false, transformer: parsePlan });

function requirePossible(tester: Tester, plan: Plan): void {
  const lacking = facilitiesIn(plan).find((facility) => !tester.trunking.options[facility]);
  if (lacking) throw new OptionNotFitted(`The profile does not claim ${lacking}.`);
  if (!isPossible(plan, tester.trunking))
    throw new NotTested(`The profile and the standard do not allow ${describePlan(plan)}.`);
  if (plan.during === 'move' && facilitiesIn(plan)[0] === 'trafficChannelReplacement')
    tester.trial.require(replaceTrafficChannel);
}

/** The verdict comes when the scenario ends, once every obligation has fallen due. */
async function playing(
  { trial }: World,
  plan: Plan,
  act: (tester: Tester) => Promise<void>,
  what = describePlan(plan),
): Promise<void> {
  const tester = await testerOf(trial);
  requirePossible(tester, plan);
  const played: Played = { plan, fromS: tester.air.nowS };
  tester.played.push(played);
  await act(tester);
  trial.findings.pass(`Every rule of this row was kept through ${what}`);
  if (!tester.played.includes(played)) tester.played.push(played);
  played.outcome = trial.findings.outcomes.at(-1);
}

/** A plan that the bench cannot play, or that meets a defect, does not keep it from those that follow. */
const goingOn =
  ({ trial }: World) =>
  async (error: unknown): Promise<void> => {
    if (!(error instanceof NotTested)) return recover(trial, error);
    trial.findings.outcomes.push({ verdict: error.verdict, reason: error.message });
  };

Then('the TSC keeps every rule through {plan}', function (this: World, plan: Plan) {
  return playing(this, plan, (tester) => play(tester, plan)).catch(goingOn(this));
});

Then(
  /^the TSC keeps every rule through these overlapping calls: (.+)$/,
  function (this: World, text: string) {
    const plans = text.split('; ').map(parsePlan);
    const act = (tester: Tester): Promise<void> => {
      for (const plan of plans) requirePossible(tester, plan);
      return playOverlapping(tester, plans);
    };
    return playing(this, plans[0], act, text).catch(goingOn(this));
  },
);

Then(
  'the TSC keeps every rule {int} times through {plan}',
  function (this: World, times: number, plan: Plan) {
    return playing(this, plan, (tester) => playOverAndOver(tester, plan, times));
  },
);

Then(
  'the TSC keeps every rule when it is asked for {option}, which it does not claim',
  function (this: World, option: Facility) {
    return playing(this, PLAIN, (tester) => askForUnclaimed(tester, option));
  },
);

Then('the TSC keeps every rule when it is asked for each option that it claims', function (this: World) {
  return playing(this, PLAIN, askForClaimed, 'a request for each option');
});

Then('a call can still be made', function (this: World) {
  return playing(this, PLAIN, async (tester) => {
    await tidyUp(tester);
    await expectService(tester, PLAIN);
  });
});

When(
  '{radio} tries {message} for {party}, and gives up',
  async function (this: World, name: string, text: MessageText, party: string) {
    const tester = await testerOf(this.trial);
    const radio = tester.radio(name);
    await askIdly(
      tester,
      radio,
      requestFor(radio, text.name, dialParty(tester, radio, party), text.fields(tester)),
    );
  },
);

When(
  '{radio} asks through IPFIXI for ident {int} of another prefix, and gives up',
  async function (this: World, name: string, ident: number) {
    const tester = await testerOf(this.trial);
    const radio = tester.radio(name);
    await askIdly(
      tester,
      radio,
      requestFor(
        radio,
        'RQS',
        dialAddress(radio, { prefix: prefixBesides(tester, radio.address.prefix), ident }),
      ),
    );
  },
);

Then('every traffic channel carries speech both ways, and is cleared', function (this: World) {
  return playing(this, PLAIN, async (tester) => void (await useEveryChannel(tester)));
});

Then('units that share only an ident with a special address can call and be called', function (this: World) {
  return playing(this, PLAIN, callAmongNamesakes, 'calls among those units');
});

Then('the TSC keeps every rule through this traffic:', function (this: World, table: DataTable) {
  const acts = table.hashes().map(parseAct);
  return playing(this, PLAIN, async (tester) => void (await playCrowd(tester, acts)), 'this traffic');
});

const RANDOM_TRAFFIC = 'the TSC keeps every rule through {int} s of random traffic from {int} radios';

for (const isShrunk of [false, true]) {
  Then(
    `${RANDOM_TRAFFIC}${isShrunk ? ', or the failure is shrunk' : ''}`,
    function (this: World, forS: number, radios: number) {
      const folder = isShrunk ? this.trial.outputFolder : undefined;
      return playing(
        this,
        PLAIN,
        (tester) => explore(tester, { forS, radios, folder }),
        `${forS} s of random traffic`,
      );
    },
  );
}
