import type { OptionName } from '../../bench/profile/options';
import { type Plan, type Property, PROPERTY_NAMES } from './plan';

/** The options that make a call or transaction other than plain, with the least plan that uses each. Of several, the first is charged. */
export const FACILITIES = {
  registration: { service: 'registration' },
  statusCalls: { service: 'status' },
  shortData: { service: 'data' },
  fallBack: undefined,
  callsFromPstn: { from: 'pstn' },
  lineUnitCalls: { to: 'lineUnit' },
  pabxCalls: { to: 'extension' },
  prearrangedPstnCalls: { to: 'stored' },
  generalPstnCalls: { to: 'pstn' },
  trafficChannelReplacement: { during: 'move' },
  includeCalls: { during: 'include' },
  callDiversion: { diversion: 'radio' },
  callRestriction: { from: 'restricted' },
  twoBaseCalls: { to: 'far' },
  systemWideCalls: { to: 'all' },
  announcementGroupCalls: { to: 'announcement' },
  conversationalGroupCalls: { to: 'group' },
  interprefixCalls: { to: 'prefix' },
  emergencyCalls: { priority: 'emergency' },
  nonStandardData: { content: 'data' },
  setUpProgress: { called: 'rings' },
} as const satisfies Partial<Record<OptionName, Partial<Plan> | undefined>>;

export type Facility = keyof typeof FACILITIES;

const IN_ORDER = Object.keys(FACILITIES) as Facility[];

/** Each once, in the order of charging. */
export function ranked(facilities: readonly (Facility | false | undefined)[]): Facility[] {
  return IN_ORDER.filter((facility) => facilities.includes(facility));
}

/** The id of an option's row in Appendix C.2. */
export function rowOf(option: OptionName): string {
  if (option === 'registration') return 'MPT1347:10';
  return `MPT1347:C2.${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

const BY_VALUE: { [P in Property]?: Partial<Record<Plan[P], Facility[]>> } = {
  service: { status: ['statusCalls'], data: ['shortData'], registration: ['registration'] },
  from: {
    far: ['twoBaseCalls'],
    visitor: ['twoBaseCalls'],
    restricted: ['callRestriction'],
    lineUnit: ['lineUnitCalls'],
    pabx: ['pabxCalls'],
    pstn: ['callsFromPstn'],
  },
  to: {
    prefix: ['interprefixCalls'],
    far: ['twoBaseCalls'],
    group: ['conversationalGroupCalls'],
    announcement: ['announcementGroupCalls'],
    prefixGroup: ['conversationalGroupCalls', 'interprefixCalls'],
    all: ['systemWideCalls'],
    lineUnit: ['lineUnitCalls'],
    extension: ['pabxCalls'],
    longPabx: ['pabxCalls'],
    stored: ['prearrangedPstnCalls'],
    pstn: ['generalPstnCalls'],
    longPstn: ['generalPstnCalls'],
  },
  priority: { emergency: ['emergencyCalls'] },
  content: { data: ['nonStandardData'] },
  manners: { escalates: ['emergencyCalls'] },
  beside: { lineCall: ['lineUnitCalls'] },
  other: {
    emergency: ['emergencyCalls'],
    data: ['nonStandardData'],
    status: ['statusCalls'],
    message: ['shortData'],
  },
  during: {
    include: ['includeCalls'],
    includeAbsent: ['includeCalls'],
    includeDiverted: ['includeCalls', 'callDiversion'],
    includePrefix: ['includeCalls', 'interprefixCalls'],
    includeFar: ['includeCalls', 'twoBaseCalls'],
    interrupted: ['includeCalls'],
    includeGroup: ['includeCalls', 'conversationalGroupCalls'],
    includeLine: ['includeCalls'],
    includeExtension: ['includeCalls', 'pabxCalls'],
    includeLongPabx: ['includeCalls', 'pabxCalls'],
    includePstn: ['includeCalls', 'generalPstnCalls'],
    includeLongPstn: ['includeCalls', 'generalPstnCalls'],
    move: ['trafficChannelReplacement'],
    moveThenInclude: ['trafficChannelReplacement', 'includeCalls'],
    includeThenMove: ['trafficChannelReplacement', 'includeCalls'],
    moveTwice: ['trafficChannelReplacement'],
    includeTwo: ['includeCalls'],
  },
};

/** The options that one property of a plan calls on. */
export function facilitiesFor<P extends Property>(property: P, value: Plan[P]): Facility[] {
  if (property === 'diversion') return value === 'none' ? [] : ['callDiversion'];
  return BY_VALUE[property]?.[value] ?? [];
}

export function facilitiesIn(plan: Plan): Facility[] {
  return ranked(PROPERTY_NAMES.flatMap((name) => facilitiesFor(name, plan[name])));
}
