// What may be expected of a plan, and the plans that go with it.
import type { Trunking } from '../../bench/profile/trunking';
import { FACILITIES, facilitiesFor, facilitiesIn } from '../plans/facilities';
import {
  isFromLine,
  isToGroup,
  isToLine,
  PLAIN,
  type Plan,
  planWith,
  type Property,
  PROPERTY_NAMES,
} from '../plans/plan';
import { isPossible } from '../plans/possible';

const OBSTACLES: { [P in Property]?: readonly Plan[P][] } = {
  from: ['restricted'],
  called: ['rejects', 'unanswered', 'off', 'refuses', 'busy', 'callsBack', 'impostor'],
  diversion: ['radio', 'prefix', 'group', 'pabx', 'pstn'],
  ending: ['cancelled', 'gone'],
  manners: ['withholds'],
};

/** True for a value with which a request is not meant to be served. */
export const isObstacle = (property: Property, value: string): boolean =>
  (OBSTACLES[property] as readonly string[] | undefined)?.includes(value) ?? false;

export const hasObstacle = (plan: Plan): boolean =>
  PROPERTY_NAMES.some((name) => isObstacle(name, plan[name]));

/** Whether only a defect can keep the plan from being served. */
export function isUnhindered(plan: Plan, { options }: Trunking): boolean {
  const { service, to, holdUp, called, diversion, fate, ending, manners, beside, from, history } = plan;
  return (
    facilitiesIn(plan).every((facility) => options[facility]) &&
    (from !== 'restricted' || history === 'permitted') &&
    holdUp === 'none' &&
    ['accepts', 'rings'].includes(called) &&
    (diversion === 'none' || diversion === 'otherKind' || fate === 'neighbour') &&
    !isObstacle('ending', ending) &&
    ['usual', 'reserved'].includes(manners) &&
    ['alone', 'call', 'lineCall', 'lastChannel', 'cancellation'].includes(beside) &&
    !(service === 'status' && to === 'group') &&
    !(service === 'data' && (to === 'all' || isToLine(to)))
  );
}

/** A TSC that has two options need not combine them, and may keep high priority for some of its users. */
export function mayBeDeclined(plan: Plan): boolean {
  const setUp = facilitiesIn({ ...plan, during: 'none', diversion: 'none', beside: 'alone' });
  return (
    setUp.length > 1 ||
    plan.from === 'visitor' ||
    plan.priority === 'high' ||
    (isFromLine(plan.from) && plan.to !== 'radio')
  );
}

const CONTRASTS: Partial<Plan>[] = [
  { to: 'longPstn' },
  { to: 'pstn' },
  { to: 'announcement' },
  { to: 'group' },
  { to: 'prefix' },
];

/** As unlike the plan as may be, so that whatever the TSC keeps from it shows. */
export function contrastTo(plan: Plan, trunking: Trunking): Plan {
  const { service, from, addresses, content, priority, value, to } = plan;
  const parties = CONTRASTS.slice(isToLine(to) ? 0 : isToGroup(to) || to === 'all' ? 2 : 4).filter(
    (one) => one.to !== to && (!isToLine(one.to) || isToLine(to)),
  );
  const changes: Partial<Plan>[] = [
    ...parties.toReversed(),
    { content: content === 'data' ? 'speech' : 'data' },
    { priority: priority === 'emergency' ? 'normal' : 'emergency' },
    { value: value === 'most' ? 'least' : 'most' },
  ];
  const plain = planWith({
    service,
    from: from === 'far' || from === 'restricted' ? from : 'radio',
    addresses,
    to: to === 'tsc' ? to : 'radio',
  });
  return changes.reduce<Plan>(
    (kept, change) => (isPossible({ ...kept, ...change }, trunking) ? { ...kept, ...change } : kept),
    plain,
  );
}

/** The least plan that uses the same first facility, with nothing in its way. */
export function essenceOf(plan: Plan, trunking: Trunking): Plan {
  const [facility] = facilitiesIn(plan);
  const own = PROPERTY_NAMES.filter((name) => facility && facilitiesFor(name, plan[name]).includes(facility));
  const candidates: Partial<Plan>[] = [
    facility === 'callRestriction' ? { from: 'restricted', history: 'permitted' } : {},
    facility === 'callDiversion' ? { diversion: 'radio', fate: 'cancelled' } : {},
    facility === 'statusCalls' || facility === 'shortData' || facility === 'registration'
      ? { service: plan.service, to: plan.to === 'tsc' ? 'tsc' : 'radio' }
      : {},
    own.includes('during') || plan.to === 'prefixGroup'
      ? {}
      : Object.fromEntries(own.map((name) => [name, plan[name]])),
    (facility && FACILITIES[facility]) ?? {},
  ];
  const essence = planWith(candidates.find((changes) => Object.keys(changes).length > 0) ?? {});
  return isPossible({ ...essence, history: 'none' }, trunking) ? essence : PLAIN;
}
