import { nearest } from '../../nearest';

/**
 * The one description of a call or transaction. Each property has values, and each value the words for it in a
 * feature. The first value is the plain one, and goes unsaid.
 */
export const PROPERTIES = {
  service: { call: 'a call', status: 'a status', data: 'short data', registration: 'a registration' },
  from: {
    radio: '',
    far: 'from the second site',
    visitor: 'from a unit that has roamed to the second site',
    restricted: 'from the restricted unit',
    lineUnit: 'from a line unit',
    pabx: 'from the PABX',
    pstn: 'from the PSTN',
  },
  to: {
    radio: '',
    prefix: 'to another prefix',
    far: 'to the second site',
    group: 'to a group',
    announcement: 'to a group that may not reply',
    prefixGroup: 'to a group of another prefix',
    all: 'to ALLI',
    lineUnit: 'to a line unit',
    extension: 'to a PABX extension',
    longPabx: 'to a long PABX number',
    stored: 'to a prearranged PSTN number',
    pstn: 'to a short PSTN number',
    longPstn: 'to a long PSTN number',
    tsc: 'to the TSC',
  },
  /** Which PABX has the extension. It is drawn unless the plan says. */
  exchange: {
    any: '',
    first: 'on PABX 1',
    second: 'on PABX 2',
    third: 'on PABX 3',
    fourth: 'on PABX 4',
  },
  priority: { normal: '', high: 'at high priority', emergency: 'in an emergency' },
  content: { speech: '', data: 'for data' },
  /** The status, the length of the short data, or INFO in RQR. */
  value: {
    middle: '',
    least: 'of the least value',
    low: 'of a low value',
    high: 'of a high value',
    most: 'of the greatest value',
  },
  holdUp: { none: '', channel: 'with no channel free', party: 'with the called unit engaged' },
  called: {
    accepts: '',
    rings: 'which rings and is answered',
    rejects: 'which rings and is rejected',
    unanswered: 'which rings unanswered',
    off: 'with the called unit off',
    refuses: 'which the unit cannot accept',
    busy: 'which the user does not want',
    callsBack: 'which is taken for call-back',
    missesOne: 'with the first offer missed',
    impostor: 'with another unit answering',
  },
  diversion: {
    none: '',
    radio: 'diverted to a unit',
    prefix: 'diverted to another prefix',
    group: 'diverted to a group',
    pabx: 'diverted to the PABX',
    pstn: 'diverted to the PSTN',
    otherKind: 'with only the other kind of call diverted',
  },
  /** What became of the diversion before the call. */
  fate: {
    stands: '',
    thirdParty: 'by a third party',
    ownKind: 'for just this kind of call',
    replaced: 'in place of an earlier diversion',
    followed: 'before another unit diverts',
    crowded: 'before many other units divert',
    sparedByKind: 'before the other kind is cancelled',
    sparedByUnit: 'before another unit cancels its own',
    sparedByRegistration: 'before the unit registers again',
    sparedByRefusal: 'before a later one is refused',
    cancelled: 'and cancelled by the unit',
    cancelledReplacement: 'in place of an earlier one and then cancelled',
    cancelledByRecipient: 'and cancelled by the recipient',
    cancelledByThirdParty: 'and cancelled by a third party',
    neighbour: 'but for a namesake of the called unit',
  },
  during: {
    none: '',
    include: 'including a unit',
    includeAbsent: 'including a unit that is off',
    includeDiverted: 'including a diverted unit',
    includePrefix: 'including another prefix',
    includeFar: 'including a unit on the second site',
    interrupted: 'including a unit as the other party leaves',
    includeGroup: 'including a group',
    includeLine: 'including a line',
    includeExtension: 'including a PABX extension',
    includeLongPabx: 'including a long PABX number',
    includePstn: 'including a short PSTN number',
    includeLongPstn: 'including a long PSTN number',
    monologue: 'in which only the called party speaks',
    move: 'moved to another channel',
    moveThenInclude: 'moved and then including a unit',
    includeThenMove: 'including a unit and then moved',
    moveTwice: 'moved twice',
    includeTwo: 'including two units',
    strangers: 'with Disconnects that are not for it',
  },
  ending: {
    caller: '',
    called: 'ended by the called party',
    once: 'ended by one Disconnect',
    silence: 'ended by silence',
    limit: 'ended by the time limit',
    cancelled: 'cancelled',
    gone: 'left by the caller',
    walksOut: 'left without a Disconnect for another call',
  },
  addresses: {
    usual: '',
    rising: 'between the lowest and the highest ident',
    falling: 'between the highest and the lowest ident',
    alike: 'between equal idents',
    firstPrefix: 'in prefix 0',
    lastPrefix: 'in prefix 127',
    scattered: 'between scattered addresses',
  },
  manners: {
    usual: '',
    early: 'with radios early in slot and frame',
    late: 'with radios late in slot and frame',
    reserved: 'with reserved fields set',
    repeats: 'asked for twice',
    spare: 'in a spare format',
    escalates: 'asked for again in an emergency',
    loses: 'with a message lost',
    withholds: 'with the address withheld',
  },
  beside: {
    alone: '',
    call: 'beside another call',
    distracted: 'as the called unit asks for something else',
    lineCall: 'beside a call with a line unit',
    queue: 'at the head of a long queue',
    lastChannel: 'on the last free channel',
    like: 'beside a like request',
    withdrawn: 'before a request for another number that is withdrawn',
    namesakes: 'beside a request between the same idents of another prefix',
    rival: 'beside a rival for the same party',
    crossed: 'crossed by the called unit',
    cancellation: "beside a stranger's cancellation",
  },
  /** What the other unit asks for, if that is not the same as the caller does. */
  other: {
    same: '',
    speech: 'the other a speech call',
    high: 'the other at high priority',
    emergency: 'the other in an emergency',
    data: 'the other a data call',
    status: 'the other a status',
    message: 'the other short data',
  },
  history: {
    none: '',
    contrast: 'after an unlike one',
    aborted: 'after an unlike one that was cancelled',
    permitted: 'to a unit that it may call',
  },
} as const;

export type Property = keyof typeof PROPERTIES;
export type Plan = { readonly [P in Property]: keyof (typeof PROPERTIES)[P] };

export const PROPERTY_NAMES = Object.keys(PROPERTIES) as Property[];

export const valuesOf = <P extends Property>(property: P): Plan[P][] =>
  Object.keys(PROPERTIES[property]) as Plan[P][];

/** A speech call between two units of one prefix, which the caller ends. */
export const PLAIN = Object.fromEntries(PROPERTY_NAMES.map((name) => [name, valuesOf(name)[0]])) as Plan;

export const planWith = (changes: Partial<Plan>): Plan => ({ ...PLAIN, ...changes });

const wordsFor = (property: Property, value: string): string =>
  (PROPERTIES[property] as Record<string, string>)[value];

/** Such as "a call, to a group, for data". */
export function describePlan(plan: Plan): string {
  return PROPERTY_NAMES.map((name) => wordsFor(name, plan[name]))
    .filter(Boolean)
    .join(', ');
}

export function parsePlan(text: string): Plan {
  const known = PROPERTY_NAMES.flatMap((name) => valuesOf(name).map((value) => [name, value] as const));
  const chosen = text.split(', ').map((words) => {
    const entry = known.find(([name, value]) => wordsFor(name, value) === words);
    if (entry) return entry;
    const guess = nearest(
      words,
      known.map(([name, value]) => wordsFor(name, value)),
    );
    throw new Error(`"${words}" does not describe a call. Did you mean "${guess}"?`);
  });
  return planWith(Object.fromEntries(chosen));
}

const among =
  <T>(...values: T[]) =>
  (value: T | undefined): boolean =>
    values.includes(value as T);

export const isFromLine = among<Plan['from']>('lineUnit', 'pabx', 'pstn');
export const isToLine = among<Plan['to']>('lineUnit', 'extension', 'longPabx', 'stored', 'pstn', 'longPstn');
export const isToRadio = among<Plan['to']>('radio', 'prefix', 'far');
export const isToGroup = among<Plan['to']>('group', 'announcement', 'prefixGroup');
export const isExtended = among<Plan['to']>('prefix', 'prefixGroup', 'longPabx', 'pstn', 'longPstn');

/** More than a small table holds. */
export const MANY = 9;

/** The number of the PABX that a plan names, from 1. It is 0 if any will do. */
export const exchangeOf = ({ exchange }: Pick<Plan, 'exchange'>): number =>
  valuesOf('exchange').indexOf(exchange);

/** What the other unit's request is, beside the caller's. */
export const OTHERS: Record<Exclude<Plan['other'], 'same'>, Partial<Plan>> = {
  speech: {},
  high: { priority: 'high' },
  emergency: { priority: 'emergency' },
  data: { content: 'data' },
  status: { service: 'status' },
  message: { service: 'data' },
};

/** The line that each kind of Include is for. */
export const INCLUDED_LINES: Partial<Record<Plan['during'], Plan['to']>> = {
  includeExtension: 'extension',
  includeLongPabx: 'longPabx',
  includePstn: 'pstn',
  includeLongPstn: 'longPstn',
};

/** The called party's calls are diverted when this one is made. */
export function isDiverted({ diversion, fate }: Plan): boolean {
  return (
    diversion !== 'none' && diversion !== 'otherKind' && fate !== 'neighbour' && !fate.startsWith('cancelled')
  );
}
