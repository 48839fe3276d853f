import type { Trunking } from '../../bench/profile/trunking';
import { facilitiesIn } from '../plans/facilities';
import {
  describePlan,
  INCLUDED_LINES,
  PLAIN,
  type Plan,
  planWith,
  type Property,
  PROPERTY_NAMES,
} from '../plans/plan';
import { isOffered, isPossible, valuesWithin } from '../plans/possible';
import { IN_BOTH_CALLS } from './company';
import { cover, type Covering } from './covering';
import { contrastTo, isObstacle } from './prospects';

/** These are slow or need little company, so they are played in a few plans and stay out of the arrays. */
export const RARE: readonly string[] = [
  ...['visitor', 'alike', 'escalates', 'namesakes', 'lineCall', 'queue'],
  ...['walksOut', 'spare', 'distracted', 'withdrawn', 'withholds'],
  ...['cancelledReplacement', 'crowded', 'sparedByRegistration', 'sparedByRefusal'],
  ...[
    'moveThenInclude',
    'includeThenMove',
    'includeTwo',
    'includeFar',
    'interrupted',
    'moveTwice',
    'monologue',
    ...Object.keys(INCLUDED_LINES),
  ],
];

/** Written scenarios play the first two, and "Service goes on" the rest. */
export const PLAYED_ELSEWHERE: readonly Plan[] = (
  [
    { ending: 'limit' },
    { holdUp: 'party', ending: 'gone' },
    { ending: 'silence' },
    { called: 'off' },
    { called: 'refuses' },
    { called: 'rejects' },
  ] as const
).map(planWith);

/** An emergency call neither rings nor waits its turn, so it hides as much as an obstacle does. */
const hides = (property: Property, value: string): boolean =>
  isObstacle(property, value) || value === 'emergency';

/** Every pair of values of every property, for each service in turn. */
export function combinations(trunking: Trunking): Plan[] {
  const within = valuesWithin(trunking);
  const allows = (draft: Partial<Plan>): boolean => isOffered(draft, trunking);
  const of = (...names: Property[]): Covering['choices'] =>
    Object.fromEntries(names.map((name) => [name, within[name].filter((value) => !RARE.includes(value))]));
  const only = <P extends Property>(name: P, ...values: Plan[P][]): Covering['choices'] => ({
    [name]: within[name].filter((value) => values.includes(value)),
  });
  const array = (fixed: Partial<Plan>, choices: Covering['choices'], masks = hides): Plan[] =>
    within.service.includes(fixed.service ?? 'call')
      ? cover({
          fixed,
          choices,
          allows,
          masks,
          given,
          slow: ['limit', 'silence', 'channel'],
          free: fixed.service ? ['missesOne', 'reserved'] : ['called', 'reserved'],
        })
      : [];
  // Status and short data go through less than a call does, so one value stands for each class.
  const message = {
    ...of('value', 'holdUp'),
    ...only('from', 'radio', 'far'),
    ...only('to', 'radio', 'prefix', 'far', 'group', 'all', 'lineUnit', 'extension', 'pstn', 'tsc'),
    ...only('called', 'accepts', 'missesOne', 'off', 'refuses', 'impostor'),
    ...only('ending', 'caller', 'cancelled'),
    ...only('beside', 'alone', 'like', 'rival', 'crossed'),
    ...only('diversion', 'none', 'radio', 'otherKind'),
    ...only('addresses', 'usual', 'falling', 'lastPrefix'),
    ...only('manners', 'usual', 'repeats', 'loses'),
  };
  // Requests that meet in the queue go wrong in ways that take three or four values at once.
  const meetings = (['like', 'rival', 'crossed'] as const).flatMap((beside) =>
    (beside === 'like' ? (['none', 'channel'] as const) : (['none', 'channel', 'party'] as const)).flatMap(
      (holdUp) =>
        ([{}, { content: 'data' }, { to: 'prefix' }, { to: 'group' }] as const).map((kind) =>
          planWith({ beside, holdUp, ...kind }),
        ),
    ),
  );
  const unlike = within.other.slice(1).flatMap((other): Partial<Plan>[] =>
    other === 'speech'
      ? ([{ content: 'data' }, { service: 'status' }, { service: 'data' }] as const).flatMap((kind) => [
          { ...kind, other, beside: 'crossed' },
          { ...kind, other, beside: 'rival' },
        ])
      : [
          { other, beside: 'crossed', holdUp: 'channel' },
          { other, beside: 'rival', holdUp: 'party' },
        ],
  );
  // The flags that name a PABX have other meanings in other requests.
  const exchanges = within.exchange
    .slice(1)
    .flatMap((exchange) =>
      ([{ priority: 'emergency' }, { content: 'data', priority: 'high' }, { service: 'data' }] as const).map(
        (kind): Partial<Plan> => ({ ...kind, to: 'extension', exchange }),
      ),
    );
  // Each option alone, so that a TSC which does not combine its options is still tested in each.
  const alone = PROPERTY_NAMES.filter((name) => !['other', 'manners', 'beside'].includes(name))
    .flatMap((name) =>
      within[name].map((value) =>
        planWith({ [name]: value, ...(value === 'registration' && { to: 'tsc' }) }),
      ),
    )
    .filter((plan) => facilitiesIn(plan).length > 0 || plan.called === 'impostor');
  const sequels = within.service.flatMap((service) =>
    (service === 'call' ? within.to : (['radio', 'prefix', 'group'] as const)).map((to) =>
      planWith({ service, to, history: 'contrast' }),
    ),
  );
  const others = (['status', 'data'] as const).flatMap((service) =>
    (
      [
        { called: 'busy' },
        { ending: 'gone', called: 'off' },
        { beside: 'cancellation' },
        { to: 'prefixGroup' },
        { to: 'stored' },
        { to: 'longPabx' },
        { to: 'longPstn' },
      ] as const
    ).map((changes) => planWith({ service, ...changes })),
  );
  // Only a request that is still held can be cancelled.
  const cancellations = [
    ...within.to
      .filter((to) => !to.startsWith('long'))
      .map((to) => planWith({ to, holdUp: 'channel', ending: 'cancelled' })),
    ...(
      [
        { priority: 'emergency' },
        { content: 'data' },
        { to: 'prefix' },
        { to: 'far' },
        { from: 'pstn' },
      ] as const
    ).map((kind) => planWith({ ...kind, called: 'off', ending: 'cancelled' })),
  ];
  // What a caller does while it waits, in each state that a TSC may hold its request in.
  const waits = ([{ holdUp: 'channel' }, { holdUp: 'party' }, { called: 'unanswered' }] as const).flatMap(
    (state) =>
      (
        [
          {},
          { content: 'data' },
          { to: 'far' },
          { priority: 'emergency', beside: 'rival', other: 'emergency' },
        ] as const
      ).flatMap((kind) => [
        planWith({ ...state, ...kind, manners: 'repeats' }),
        ...('holdUp' in state ? [] : [planWith({ ...state, ...kind, ending: 'cancelled' })]),
      ]),
  );
  const rarer: Partial<Plan>[] = [
    { from: 'visitor', to: 'far' },
    { beside: 'like', called: 'rings' },
    { beside: 'like', to: 'longPstn' },
    ...(['include', ...IN_BOTH_CALLS] as const).map((during): Partial<Plan> => ({ beside: 'like', during })),
    { beside: 'namesakes', called: 'rings' },
    { beside: 'namesakes', holdUp: 'channel' },
    { beside: 'namesakes', service: 'status' },
    { beside: 'namesakes', service: 'data' },
    { to: 'extension', diversion: 'radio', fate: 'neighbour' },
    { diversion: 'radio', fate: 'sparedByRegistration' },
    { diversion: 'radio', fate: 'sparedByRefusal' },
    { diversion: 'radio', fate: 'crowded' },
    { diversion: 'radio', fate: 'cancelledReplacement' },
    { to: 'extension', addresses: 'alike' },
    { to: 'prefix', addresses: 'alike' },
    { manners: 'escalates', holdUp: 'party' },
    { manners: 'escalates', called: 'rings' },
    { manners: 'escalates', holdUp: 'channel', to: 'prefix' },
    { manners: 'escalates', service: 'data', value: 'most' },
    { manners: 'escalates', service: 'status', called: 'off' },
    { manners: 'loses', beside: 'like' },
    { service: 'data', value: 'most', called: 'missesOne' },
    { service: 'data', value: 'high', called: 'missesOne' },
    { service: 'data', value: 'high', manners: 'loses' },
    { service: 'status', to: 'prefix', called: 'missesOne' },
    { ending: 'walksOut' },
    { history: 'aborted' },
    { history: 'aborted', service: 'status' },
    { history: 'aborted', service: 'data' },
    { service: 'data', value: 'low', manners: 'reserved' },
    { holdUp: 'party', manners: 'repeats', ending: 'cancelled' },
    { from: 'restricted', history: 'contrast' },
    { manners: 'escalates', service: 'data', called: 'off' },
    { content: 'data', called: 'off' },
    { service: 'data', value: 'high', manners: 'spare' },
    { to: 'far', beside: 'crossed', holdUp: 'channel' },
    { beside: 'distracted', called: 'unanswered', other: 'status' },
    { beside: 'distracted', called: 'unanswered', other: 'emergency' },
    { beside: 'queue', holdUp: 'party' },
    { beside: 'withdrawn', holdUp: 'channel', to: 'extension' },
    { beside: 'withdrawn', holdUp: 'channel', to: 'longPstn' },
    { manners: 'withholds', to: 'prefix' },
    { manners: 'withholds', to: 'prefix', service: 'status' },
    { beside: 'lineCall', to: 'pstn', ending: 'called' },
    { beside: 'lineCall', to: 'extension', ending: 'called' },
    { called: 'rings', ending: 'cancelled' },
    { from: 'pstn', called: 'unanswered', ending: 'cancelled' },
    { called: 'missesOne', priority: 'emergency', ending: 'cancelled' },
    { to: 'lineUnit', during: 'move', ending: 'called' },
    { from: 'pabx', during: 'move' },
    // A call that runs to its limit has a monologue anyway.
    ...(within.ending.includes('limit') ? (['radio'] as const) : (['radio', 'far', 'group'] as const)).map(
      (to): Partial<Plan> => ({ to, during: 'monologue' }),
    ),
    ...unlike,
    ...exchanges,
  ];
  const listed = [
    ...alone,
    ...meetings,
    ...cancellations,
    ...waits,
    ...sequels,
    ...others,
    ...rarer.map(planWith),
  ].filter((plan) => isPossible(plan, trunking, within));
  const given = [...listed, ...PLAYED_ELSEWHERE];
  const all = [
    ...listed,
    ...array(
      {},
      {
        ...of(
          'to',
          'priority',
          'content',
          'holdUp',
          'called',
          'diversion',
          'ending',
          'addresses',
          'manners',
          'from',
          'during',
          'beside',
        ),
        // Without options, no call is unlike another.
        ...(facilitiesIn(contrastTo(PLAIN, trunking)).length > 0 && only('history', 'none', 'contrast')),
      },
    ),
    ...array(
      {},
      {
        ...of('content', 'fate'),
        ...only('diversion', 'radio', 'prefix', 'pstn'),
        ...only('to', 'radio', 'prefix'),
      },
      () => false,
    ),
    ...array({ service: 'status' }, message),
    ...array({ service: 'data' }, message),
    ...array(
      { service: 'registration', to: 'tsc' },
      {
        ...of('value'),
        ...only('beside', 'alone', 'call', 'like'),
        ...only('addresses', 'usual', 'rising', 'falling', 'scattered'),
        ...only('manners', 'usual', 'reserved', 'repeats'),
      },
    ),
  ];
  return [...new Map(all.map((plan) => [describePlan(plan), plan])).values()];
}
