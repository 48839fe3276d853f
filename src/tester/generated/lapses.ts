// A receiver may lose any one request, and by the time of the repeat the TSC's state has changed. So a plan in which a
// request went unanswered is played again, to tell a chance loss from a state in which the TSC does not listen.
import { formatMessage, REQUESTS } from '../../codec/mpt1327';
import { RULES } from '../facilities';
import { type IncludeRequest, isIncludePassedOver } from '../facilities/include-calls/answers';
import { memoryOf } from '../memory';
import { judge, offencesIn } from '../monitor';
import { CONVINCING_SILENCES, isPassedOver } from '../monitor/answers';
import { C1 } from '../monitor/clauses';
import { facilitiesOf } from '../monitor/judge/each';
import { accountOf } from '../monitor/judge/follow';
import type { HeardRequest } from '../monitor/judge/transaction';
import { neverPassedOver } from '../monitor/service';
import { describePlan, type Plan } from '../plans/plan';
import { sendProbe } from '../procedures/requests';
import type { Tester } from '../tester';
import { fleetFor } from './fleet';
import { playOnce } from './play';

/** Enough to show a receiver that loses many requests. */
const LAST_PROBES = 12;

/** The requests since a time that were passed over, each by its turn among those of its kind. */
function lapsesSince(tester: Tester, fromS: number): Map<string, HeardRequest> {
  const scene = tester.scene();
  // A kind that the TSC never answers is a finding already, and radios then send it only once.
  const { ignoresRqr, ignoresRqx } = memoryOf(tester.trial);
  const heeded = REQUESTS.filter((name) => !(name === 'RQR' ? ignoresRqr : name === 'RQX' && ignoresRqx));
  const requests = scene.received({ name: heeded }, fromS);
  const turnOf = (request: HeardRequest): string =>
    `${request.message.name} ${requests.filter(({ message }) => message.name === request.message.name).indexOf(request)}`;
  const lapses = requests.filter((request) =>
    request.onTraffic ? isIncludePassedOver(scene, request as IncludeRequest) : isPassedOver(scene, request),
  );
  return new Map(lapses.map((request) => [turnOf(request), request]));
}

function isExplained(tester: Tester, fromS: number): boolean {
  const scene = tester.scene();
  return RULES.some(
    (rule) => rule.effect && offencesIn(judge(rule, scene).offences, fromS, Infinity).length > 0,
  );
}

/** True if every one of some other requests is answered. */
async function hearsAll(tester: Tester, count: number): Promise<boolean> {
  const fleet = fleetFor(tester);
  const fromS = tester.air.nowS;
  for (let sent = 0; sent < count; sent++) {
    const made = sendProbe(tester, await fleet.nextRested());
    await tester.until(() => !made.seekingAccess, tester.trunking.timers.tcS + 1);
    fleet.takeBack();
  }
  return lapsesSince(tester, fromS).size === 0;
}

/**
 * True if just the same requests are passed over each time, and no other. The plays are kept apart by more and more
 * requests, so that a receiver which loses every nth does not lose the same one.
 */
async function isRepeatable(tester: Tester, plan: Plan, turns: string): Promise<boolean> {
  for (let replay = 1; replay <= CONVINCING_SILENCES; replay++) {
    if (!(await hearsAll(tester, replay - 1))) return false;
    const fromS = tester.air.nowS;
    await playOnce(tester, plan, false);
    if ([...lapsesSince(tester, fromS).keys()].join() !== turns) return false;
  }
  return hearsAll(tester, LAST_PROBES);
}

/** As `playOnce`, but follows up any request that was passed over. */
export async function playAttentively(tester: Tester, plan: Plan): Promise<boolean> {
  const fromS = tester.air.nowS;
  const wasServed = await playOnce(tester, plan);
  const first = tester.foresight ? new Map<string, HeardRequest>() : lapsesSince(tester, fromS);
  if (first.size === 0 || isExplained(tester, fromS)) return wasServed;

  if (!(await isRepeatable(tester, plan, [...first.keys()].join()))) {
    tester.experience(neverPassedOver, true);
    return wasServed;
  }
  if (isExplained(tester, fromS)) return wasServed;
  const [request] = first.values();
  const scene = tester.scene();
  const { message, startS } = request;
  const owner = accountOf(scene).transactions.find(({ transmissions, cancellations }) =>
    [...transmissions, ...cancellations].includes(request),
  );
  tester.experience(neverPassedOver, {
    sent: `${formatMessage(message)}, in ${describePlan(plan)}`,
    expected: 'a valid response',
    seen: `none at the same point in each of ${CONVINCING_SILENCES + 1} plays`,
    way: message.name,
    fromS: startS,
    atS: startS,
    facilities: owner ? facilitiesOf(scene, owner).filter((one) => scene.claims(one)) : [],
    provokedBy: plan,
    ...(message.name === 'RQX' && !request.onTraffic && { clause: C1.cancellation }),
  });
  return wasServed;
}
