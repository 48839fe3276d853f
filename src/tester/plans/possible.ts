import type { Trunking } from '../../bench/profile/trunking';
import { LAST_USER_IDENT, sameAddress, SAMIS_DIGITS } from '../../codec/mpt1327';
import { addressesIn, barredUnits, isServed, otherPrefix, take } from '../addresses';
import { facilitiesFor } from './facilities';
import {
  exchangeOf,
  INCLUDED_LINES,
  isExtended,
  isFromLine,
  isToGroup,
  isToLine,
  isToRadio,
  MANY,
  type Plan,
  type Property,
  PROPERTY_NAMES,
  valuesOf,
} from './plan';

type Draft = Partial<Plan>;

/** What one value rules out. A property that a draft has not settled yet rules out nothing. */
type Demands = { [P in Property]?: readonly Plan[P][] };

const RADIOS = ['radio', 'prefix', 'far'] as const;
const BY_RADIO = ['radio', 'far', 'restricted'] as const;
const GROUPS = ['group', 'announcement', 'prefixGroup'] as const;
const NUMBERS = ['extension', 'pstn', 'longPstn'] as const;
const STANDING = ['radio', 'prefix', 'group', 'pabx', 'pstn'] as const;
const CONNECTED: Demands = {
  service: ['call'],
  called: ['accepts', 'rings', 'missesOne'],
  diversion: ['none', 'otherKind'],
};
const TALKED: Demands = { ...CONNECTED, ending: ['caller', 'called', 'once', 'silence', 'limit'] };
/** The radio's user of an announcement or an all-call may be cut off at the end of the first item. */
const TWO_WAY: Demands = {
  ...TALKED,
  to: valuesOf('to').filter((to) => to !== 'announcement' && to !== 'all'),
};
const MOVED: Demands = {
  ...TWO_WAY,
  beside: valuesOf('beside').filter((beside) => beside !== 'lastChannel'),
};
const MESSAGE: Demands = {
  from: ['radio', 'far'],
  priority: ['normal'],
  content: ['speech'],
  holdUp: ['none', 'party'],
};
/** The bench's lines can only ring a number, and cannot be told apart when two ring at once. */
const FROM_LINE: Demands = {
  service: ['call'],
  to: ['radio', 'prefix', 'far', 'group', 'all'],
  priority: ['normal'],
  content: ['speech'],
  diversion: ['none'],
  ending: ['caller', 'called', 'limit', 'cancelled'],
  manners: ['usual', 'early', 'late', 'reserved'],
  beside: ['alone', 'call', 'lastChannel', 'rival'],
  addresses: ['usual', 'rising', 'falling'],
};
const TO_LINE: Demands = {
  from: ['radio', 'far'],
  addresses: ['usual', 'alike'],
  ending: ['caller', 'called', 'once', 'limit', 'cancelled', 'gone'],
};
const AT_HOME: Demands = { from: ['radio', 'lineUnit', 'pabx', 'pstn'] };
const OWN_PREFIX: Demands = {
  from: ['radio'],
  to: ['radio', 'prefix', 'all', 'tsc'],
  during: ['none', 'include', 'includeAbsent', 'move', 'strangers'],
  diversion: ['none', 'radio', 'otherKind'],
};
const OF_A_RADIO: Demands = { to: RADIOS };
const OF_A_CALLED_RADIO: Demands = { ...OF_A_RADIO, service: ['call'] };
const DIVERTED: Demands = {
  to: ['radio', 'prefix', 'far', 'group', 'announcement', 'lineUnit', 'extension'],
  called: ['accepts'],
  ending: ['caller'],
  beside: ['alone', 'call', 'like', 'rival'],
};
const FATE: Demands = { diversion: STANDING };

const everyValue = (property: Property, demands: Demands): Record<string, Demands> =>
  Object.fromEntries(
    valuesOf(property)
      .slice(1)
      .map((value) => [value, demands]),
  );

const DEMANDS: { [P in Property]?: Partial<Record<Plan[P], Demands>> } = {
  service: {
    call: { value: ['middle'] },
    status: { ...MESSAGE, to: [...RADIOS, 'group', 'lineUnit', 'tsc'] },
    data: { ...MESSAGE, to: valuesOf('to').filter((to) => to !== 'announcement') },
    registration: { ...MESSAGE, to: ['tsc'], ending: ['caller'], beside: ['alone', 'call', 'like'] },
  },
  from: {
    far: {
      to: ['radio', 'prefix', ...GROUPS, 'all', 'tsc', 'lineUnit', 'extension', 'longPstn'],
      during: ['none', 'include', 'includeAbsent', 'strangers'],
    },
    restricted: {
      service: ['call'],
      to: ['radio'],
      during: ['none', 'include'],
      called: ['accepts'],
      diversion: ['none'],
      beside: ['alone'],
    },
    visitor: {
      to: ['radio', 'far'],
      during: ['none'],
      diversion: ['none'],
      addresses: ['usual'],
      beside: ['alone'],
    },
    lineUnit: FROM_LINE,
    pabx: FROM_LINE,
    pstn: FROM_LINE,
  },
  to: {
    ...Object.fromEntries(
      valuesOf('to')
        .filter(isToLine)
        .map((to) => [to, TO_LINE]),
    ),
    tsc: { service: ['status', 'data', 'registration'] },
    far: AT_HOME,
  },
  exchange: everyValue('exchange', { to: ['extension'] }),
  other: everyValue('other', {
    beside: ['rival', 'crossed', 'distracted'],
    from: ['radio'],
    to: ['radio', 'prefix'],
  }),
  holdUp: {
    channel: {
      beside: ['alone', 'like', 'withdrawn', 'namesakes', 'rival', 'crossed', 'cancellation'],
      ending: ['caller', 'called', 'once', 'silence', 'cancelled', 'gone'],
    },
    party: { ...OF_A_RADIO, beside: ['alone', 'like', 'queue', 'rival', 'cancellation'] },
  },
  called: {
    ...everyValue('called', OF_A_RADIO),
    rings: OF_A_CALLED_RADIO,
    rejects: OF_A_CALLED_RADIO,
    unanswered: OF_A_CALLED_RADIO,
    callsBack: { ...OF_A_CALLED_RADIO, content: ['speech'] },
  },
  diversion: { ...everyValue('diversion', DIVERTED), otherKind: { to: RADIOS } },
  fate: {
    ...everyValue('fate', FATE),
    cancelledByRecipient: { diversion: ['radio', 'prefix'] },
    neighbour: { diversion: ['radio'], to: [...RADIOS, 'extension'] },
  },
  during: {
    ...everyValue('during', TWO_WAY),
    ...Object.fromEntries(
      Object.keys(INCLUDED_LINES).map((during) => [during, { ...TWO_WAY, from: ['radio'], to: ['radio'] }]),
    ),
    interrupted: { ...TWO_WAY, from: ['radio'], to: RADIOS, ending: ['caller'] },
    includeFar: { ...TWO_WAY, from: ['radio'], to: ['radio'], addresses: ['usual'] },
    monologue: { ...TWO_WAY, to: [...RADIOS, 'group'] },
    move: MOVED,
    moveThenInclude: MOVED,
    includeThenMove: MOVED,
    moveTwice: MOVED,
  },
  ending: {
    called: { ...CONNECTED, to: valuesOf('to').filter((to) => isToRadio(to) || isToLine(to)) },
    once: CONNECTED,
    silence: CONNECTED,
    walksOut: { ...CONNECTED, from: ['radio'], to: ['radio'], during: ['none'], beside: ['alone'] },
    // It takes long, so one party of each kind stands for the rest.
    limit: {
      ...TWO_WAY,
      to: ['radio', 'prefix', 'far', 'group', 'all', 'lineUnit', 'pstn'],
      during: ['none', 'include', 'move'],
      priority: ['normal', 'high'],
      beside: ['alone', 'call', 'lastChannel', 'like', 'cancellation'],
    },
    gone: {
      from: BY_RADIO,
      manners: ['usual', 'early', 'late', 'reserved'],
      beside: ['alone', 'like', 'cancellation'],
    },
  },
  addresses: {
    rising: { ...AT_HOME, to: ['radio', ...GROUPS, 'all', 'tsc'] },
    falling: { ...AT_HOME, to: ['radio', 'prefix', ...GROUPS, 'all', 'tsc'] },
    alike: { from: ['radio'], to: ['prefix', 'extension'], diversion: ['none'] },
    firstPrefix: OWN_PREFIX,
    lastPrefix: OWN_PREFIX,
    scattered: OWN_PREFIX,
  },
  manners: {
    // A unit that has given its address has had its response.
    repeats: {
      to: valuesOf('to').filter((to) => !isExtended(to)),
      service: ['call', 'status', 'registration'],
    },
    spare: { service: ['data'] },
    withholds: {
      service: ['call', 'status'],
      from: ['radio'],
      to: ['prefix'],
      holdUp: ['none'],
      called: ['accepts'],
      diversion: ['none'],
      during: ['none'],
      ending: ['caller'],
      beside: ['alone'],
    },
    escalates: {
      service: ['call', 'status', 'data'],
      to: ['radio', 'prefix'],
      from: ['radio'],
      priority: ['normal'],
      ending: ['caller'],
      beside: ['alone'],
    },
    loses: {
      service: ['call', 'status', 'data'],
      to: valuesOf('to').filter((to) => isExtended(to) || !isToLine(to)),
    },
  },
  history: { permitted: { from: ['restricted'] } },
  beside: {
    call: { to: valuesOf('to').filter((to) => to !== 'all') },
    lineCall: {
      service: ['call'],
      from: ['radio'],
      to: ['radio', 'extension', 'pstn'],
      during: ['none'],
      holdUp: ['none'],
    },
    distracted: {
      service: ['call'],
      from: ['radio'],
      to: ['radio'],
      called: ['unanswered'],
      holdUp: ['none'],
      ending: ['caller'],
    },
    withdrawn: { service: ['call'], from: ['radio'], to: NUMBERS, holdUp: ['channel'], ending: ['caller'] },
    queue: { service: ['call'], to: ['radio'], holdUp: ['party'], diversion: ['none'] },
    lastChannel: { service: ['call'], to: valuesOf('to').filter((to) => to !== 'all') },
    namesakes: { from: ['radio'], to: ['radio'], addresses: ['usual'] },
    rival: { to: [...RADIOS, ...GROUPS] },
    crossed: {
      ...OF_A_RADIO,
      from: ['radio', 'far'],
      called: ['accepts'],
      manners: ['usual', 'early', 'late', 'reserved'],
    },
  },
};

/** Whether the standard, and the reach of any bench, let the values that are settled go together. */
export function isCoherent(draft: Draft): boolean {
  for (const property of PROPERTY_NAMES) {
    const demands = (DEMANDS[property] as Partial<Record<string, Demands>> | undefined)?.[
      draft[property] ?? ''
    ];
    for (const other in demands) {
      const value = draft[other as Property];
      if (value !== undefined && !(demands[other as Property] as readonly string[]).includes(value))
        return false;
    }
  }
  return true;
}

/** What the profile must declare for a value, besides its option. */
function needs(trunking: Trunking): { [P in Property]?: Partial<Record<Plan[P], unknown>> } {
  const { options, channels, timers, groups, units } = trunking;
  const { callDiversion, generalPstnCalls, pabxCalls, twoBaseCalls, lineUnitCalls } = options;
  const home = units[0]?.prefix;
  const has = (prefix: number, count: number): boolean =>
    take(count, addressesIn(trunking, prefix)).length === count;
  const serves = (ident: number): boolean => isServed(trunking, { prefix: home, ident });
  const traffic = channels.traffic.filter((chan) => chan !== channels.control).length;
  const isRoomy = (calls: number): boolean => traffic >= calls && has(home, 2 * calls + 4);
  const away = otherPrefix(trunking, home);
  const far =
    twoBaseCalls?.channels.control !== undefined && twoBaseCalls.units.some(({ prefix }) => prefix === home);
  const group = groups.some(({ prefix }) => prefix === home);
  const numbers = generalPstnCalls?.numbers ?? [];
  const extension = pabxCalls?.extensions.length;
  const diverts = (kind: NonNullable<typeof callDiversion>['destinations'][number]): unknown =>
    callDiversion?.destinations.includes(kind);
  const included = isRoomy(1);
  const crowded = channels.dedicated && isRoomy(Math.max(1, traffic));
  const lines: Partial<Record<Plan['to'], unknown>> = {
    lineUnit: lineUnitCalls?.units.some(({ prefix }) => prefix === home),
    extension,
    longPabx: pabxCalls?.longNumber,
    stored: options.prearrangedPstnCalls?.numbers.some(({ caller }) => sameAddress(caller, units[0])),
    pstn: numbers.some(({ length }) => length <= SAMIS_DIGITS),
    longPstn: numbers.some(({ length }) => length > SAMIS_DIGITS),
  };
  return {
    from: {
      far,
      visitor: far && options.registration,
      restricted: barredUnits(trunking).length,
      lineUnit: lineUnitCalls?.units.length,
    },
    to: {
      prefix: away !== undefined,
      far,
      group,
      announcement: group,
      prefixGroup: groups.some(({ prefix }) => prefix === away),
      ...lines,
    },
    exchange: Object.fromEntries(
      valuesOf('exchange')
        .slice(1)
        .map((exchange) => [exchange, pabxCalls?.exchanges.includes(exchangeOf({ exchange }))]),
    ),
    other: { status: options.statusCalls?.toUnits },
    holdUp: { channel: crowded, party: isRoomy(1) },
    diversion: {
      radio: has(home, 6),
      otherKind: has(home, 6),
      prefix: diverts('interprefix') && away !== undefined,
      group: diverts('groups') && group,
      pabx: diverts('pabx') && extension,
      pstn: diverts('pstn') && numbers.length,
    },
    fate: {
      thirdParty: callDiversion?.thirdParty,
      cancelledByThirdParty: callDiversion?.thirdParty,
      crowded: has(home, MANY + 4),
      sparedByRegistration: options.registration,
      sparedByRefusal: callDiversion?.chains.includes('refused'),
    },
    during: {
      include: included,
      includeAbsent: included,
      includeDiverted: included,
      includePrefix: included && away !== undefined,
      interrupted: included,
      includeFar: included && far,
      includeGroup: included && group,
      includeLine: included && (lineUnitCalls?.units.length || extension),
      ...Object.fromEntries(
        Object.entries(INCLUDED_LINES).map(([during, line]) => [during, included && lines[line]]),
      ),
      monologue: timers.inactivityS,
      move: isRoomy(2),
      moveThenInclude: isRoomy(2),
      includeThenMove: isRoomy(2),
      moveTwice: isRoomy(2),
      includeTwo: included,
    },
    ending: { walksOut: isRoomy(2), silence: timers.inactivityS, limit: timers.callLimitS },
    addresses: {
      rising: serves(1) && serves(LAST_USER_IDENT),
      falling: serves(1) && serves(LAST_USER_IDENT),
      firstPrefix: home !== 0 && has(0, 2 * traffic + 6),
      lastPrefix: home !== 127 && has(127, 2 * traffic + 6),
      alike: trunking.served.length,
      scattered: trunking.served.length,
    },
    beside: {
      call: isRoomy(2),
      lastChannel: crowded && traffic > 1,
      lineCall: isRoomy(2) && lines.lineUnit,
      distracted: isRoomy(2),
      queue: has(home, MANY + 4),
      like: isRoomy(2),
      namesakes:
        isRoomy(2) &&
        away !== undefined &&
        units.slice(0, 2).every(({ ident }) => isServed(trunking, { prefix: away, ident })),
      rival: isRoomy(2),
      cancellation: has(home, 4),
    },
  };
}

/** The values of each property that a profile's claims and addresses put within reach. */
export function valuesWithin(trunking: Trunking): { [P in Property]: Plan[P][] } {
  const declared = needs(trunking);
  const within = <P extends Property>(property: P): Plan[P][] =>
    valuesOf(property).filter((value) => {
      const isClaimed = facilitiesFor(property, value).every((option) => trunking.options[option]);
      return isClaimed && (!(value in (declared[property] ?? {})) || Boolean(declared[property]?.[value]));
    });
  return Object.fromEntries(PROPERTY_NAMES.map((name) => [name, within(name)])) as ReturnType<
    typeof valuesWithin
  >;
}

/** Whether a draft is coherent, and asks nothing of an option that its settings leave out. */
export function isOffered(draft: Draft, { options }: Trunking): boolean {
  const { service, to, diversion, fate } = draft;
  const { statusCalls, shortData, callDiversion } = options;
  if (!isCoherent(draft)) return false;
  if (to === undefined) return true;
  // The called unit is told only IPFIXI of either caller.
  if (to === 'prefix' && draft.beside === 'rival' && isFromLine(draft.from)) return false;
  if (to === 'all' && isFromLine(draft.from) && !options.systemWideCalls?.fromLines) return false;
  // An extension cannot be diverted, but the unit that has its ident can.
  if (to === 'extension' && diversion && diversion !== 'none' && fate && fate !== 'neighbour') return false;
  if ((to === 'group' || to === 'announcement' || to === 'lineUnit') && diversion && diversion !== 'none') {
    // Only a third party can divert a group or a line unit.
    if (to !== 'group' && diversion !== 'radio') return false;
    if (!callDiversion?.thirdParty || (fate && fate !== 'stands')) return false;
  }
  if (draft.beside === 'distracted' && ['message', 'status'].includes(draft.other ?? ''))
    return draft.other === 'status' && Boolean(statusCalls?.toTsc);
  if (service === 'status') return Boolean(to === 'tsc' ? statusCalls?.toTsc : statusCalls?.toUnits);
  if (service !== 'data') return true;
  return Boolean(to === 'tsc' ? shortData?.toTsc : !(isToGroup(to) || to === 'all') || shortData?.toGroups);
}

export function isPossible(plan: Plan, trunking: Trunking, within = valuesWithin(trunking)): boolean {
  return (
    isOffered(plan, trunking) &&
    PROPERTY_NAMES.every((name) => (within[name] as string[]).includes(plan[name]))
  );
}
