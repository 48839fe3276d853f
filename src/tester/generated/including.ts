// An Include, in a call that is being played.
import { LISTEN_TO_LINE } from '../../bench/controls/lines';
import { formatMessage, message } from '../../codec/mpt1327';
import { barredUnits } from '../addresses';
import { identsFor } from '../addressing';
import { awaitIncludeOutcome, latestInclude, requestOnTraffic } from '../facilities/include-calls/procedures';
import { secondSiteUnit } from '../facilities/two-base-calls/procedures';
import { servesCalls } from '../monitor/service';
import { facilitiesIn } from '../plans/facilities';
import { INCLUDED_LINES, type Plan, planWith } from '../plans/plan';
import { isPossible, valuesWithin } from '../plans/possible';
import { hangUp } from '../procedures/calls';
import { dialAddress } from '../procedures/dialling';
import { failRule } from '../procedures/failing';
import { LineSide } from '../procedures/line-side';
import type { Radio } from '../radio/radio';
import type { Tester } from '../tester';
import { groupIn, lineFor, prefixBesides } from './cast';
import { fleetFor } from './fleet';
import { isOnAir, JOINING_S, speak, type Stage } from './stage';

/** One of the kinds of destination that the profile allows. Numbers and groups are those of the first unit's prefix. */
function anyDiversion(tester: Tester, { address }: Radio): Plan['diversion'] {
  const kinds = valuesWithin(tester.trunking).diversion.filter(
    (kind) => kind !== 'none' && kind !== 'otherKind',
  );
  const isAtHome = address.prefix === fleetFor(tester).home;
  return (
    (isAtHome && kinds.at(tester.random(`diversion ${tester.played.length}`).below(kinds.length || 1))) ||
    'radio'
  );
}

export async function include(stage: Stage): Promise<void> {
  const { tester, cast, plan, diversions } = stage;
  const { during } = plan;
  const fleet = fleetFor(tester);
  const parties = [cast.caller, plan.from === 'restricted' ? undefined : cast.listener].filter(isOnAir);
  const asker = parties.at(tester.random('includer').below(parties.length || 1));
  if (!asker) return;
  const { prefix: PFIX, ident: IDENT2 } = asker.address;
  const home = tester.trunking.groups.some(({ prefix }) => prefix === PFIX) ? PFIX : fleet.home;
  const hasLineUnit =
    plan.to !== 'lineUnit' &&
    plan.from !== 'lineUnit' &&
    tester.trunking.options.lineUnitCalls?.units.some(({ prefix }) => prefix === PFIX);
  const to = during === 'includeLine' ? (hasLineUnit ? 'lineUnit' : 'extension') : INCLUDED_LINES[during];
  // The bench cannot tell two calls on the PABX apart.
  const isTaken =
    to === 'extension' && (plan.from === 'pabx' || plan.to === 'extension' || plan.to === 'longPabx');
  if (to && (isTaken || !LineSide.canDial(tester) || !isPossible(planWith({ to }), tester.trunking))) return;

  const destination =
    to && lineFor(tester, asker, planWith({ to, exchange: valuesWithin(tester.trunking).exchange.at(-1) }));
  if (destination) asker.dialled = destination.dialled;
  const prefix =
    during === 'includePrefix' ? prefixBesides(tester, PFIX) : during === 'includeGroup' ? home : PFIX;
  const named =
    during === 'includeFar'
      ? await secondSiteUnit(tester, true)
      : plan.from === 'restricted' && barredUnits(tester.trunking)[0];
  const third = destination ? undefined : await (named ? fleet.at(named) : fleet.next(prefix));
  const group = during === 'includeGroup' ? groupIn(tester, prefix) : undefined;
  if (group) third!.groups.push(group);
  if (during === 'includeAbsent' || during === 'interrupted') {
    third!.behaviour.switchedOn = false;
    fleet.miss(third);
  }
  if (during === 'includeDiverted')
    await diversions.arrange(
      { listener: third, target: third!.address, caller: asker },
      planWith({ diversion: anyDiversion(tester, third!), addresses: 'scattered' }),
    );
  if (!isOnAir(asker)) return;

  const line = destination && LineSide.awaiting(tester, asker, destination);
  const IDENT1 = destination?.ident ?? dialAddress(asker, group ?? third!.address);
  const rqs = message('RQS', {
    PFIX,
    IDENT1,
    IDENT2,
    DT: asker.call!.gtc.message.fields.D,
    LEVEL: 1,
    ...destination?.fields,
  });
  const fromS = tester.air.nowS;
  await requestOnTraffic(tester, asker, rqs);
  const other = parties.find((one) => one !== asker);
  if (during === 'interrupted' && isOnAir(other) && !latestInclude(tester, asker).conclusion)
    await hangUp(tester, other);
  const isOffered =
    line && (await line.takeCall(() => latestInclude(tester, asker).conclusion !== undefined));
  const isSimple =
    facilitiesIn(plan).length === 1 &&
    during === 'include' &&
    plan.manners === 'usual' &&
    plan.beside !== 'like' &&
    plan.priority === 'normal';
  let outcome = isOnAir(asker) ? await awaitIncludeOutcome(tester, asker) : undefined;
  // TI leaves the TSC little time to make good a reply that it has lost, so the user tries once more.
  if (isSimple && !outcome && isOnAir(asker)) {
    await requestOnTraffic(tester, asker, rqs);
    if (isOnAir(asker)) outcome = await awaitIncludeOutcome(tester, asker);
  }
  const isAccepted = outcome?.message.name === 'ACK';
  if (third && isAccepted) await tester.until(() => third.call !== undefined, JOINING_S);
  if (plan.manners === 'repeats' && third && isAccepted && isOnAir(asker)) {
    await requestOnTraffic(tester, asker, rqs);
    if (isOnAir(asker)) await awaitIncludeOutcome(tester, asker);
  }
  // A unit that has missed the refusal cancels what the TSC has finished with.
  if (during === 'includeAbsent' && outcome && isOnAir(asker))
    await requestOnTraffic(tester, asker, message('RQX', identsFor(rqs)));
  if (third && !group) stage.included = third;
  await speak(tester, asker, third);
  if (third && !group) await speak(tester, third, asker);
  if (line && isAccepted && isOffered && tester.trial.has(LISTEN_TO_LINE) && isOnAir(asker))
    await line.expectToHear(asker);
  if (line) await line.hangUp();

  if (!isSimple || !tester.trunking.options.includeCalls) return;
  if (isAccepted) return tester.experience(servesCalls, true);
  const seen = outcome ? formatMessage(outcome.message) : 'no outcome';
  await failRule(tester, servesCalls, {
    sent: `${formatMessage(rqs)} on the traffic channel`,
    expected: 'ACK QUAL=0',
    seen,
    fromS,
    facilities: ['includeCalls'],
    provokedBy: {},
  });
}
