import type { z } from 'zod';
import { address, addressRange, sysCode } from './addresses';
import { channels } from './channels';
import { options } from './options';
import { integer, list, quantity, section } from './values';

const seconds = (max: number): z.ZodType<number, string> => quantity('s', { min: 0.1, max });

/** Times that the network declares. The symbols are those of MPT 1327 Appendix 1. */
const timers = section({
  /** The TSC clears a call after this long with no transmission (9.1.2.6 c). */
  inactivityS: seconds(3600).optional(),
  /** The TSC clears any call after this long (9.1.2.6 d). Leave it out if there is no limit. */
  callLimitS: seconds(3600).optional(),
  /** How long the TSC may take to act on a request that nothing holds up. It is a guard timer, not a limit. */
  setUpS: seconds(600).default(20),
  /** TW: how long a caller waits for further signalling. */
  twS: seconds(600).default(60),
  /** TA: how long a called unit waits after AHY. */
  taS: seconds(600).default(60),
  /** TC: how long a unit goes on trying random access. */
  tcS: seconds(600).default(60),
  /** TJ: how long a unit waits for further signalling in a transaction with the TSC. */
  tjS: seconds(600).default(20),
  /** TS: the longest time between two CCSCs (MPT 1347 9.4.5). */
  tsS: seconds(600).default(5),
  /** NT: the bit by which the answer to an unsolicited message on a traffic channel begins. */
  ntBits: integer({ min: 103, max: 1236 }).default(103),
});

/** What a trunking system controller declares. */
export const trunking = section({
  /** The system identity code: decimal, hexadecimal (0x5109), or a section of its fields. */
  sys: sysCode.optional(),
  /** The length of the ZONE sub-field of SYS, in bits. */
  lz: integer({ min: 0, max: 9 }).optional(),
  /** The length of the AREA sub-field of SYS, in bits. */
  la: integer({ min: 0, max: 9 }).optional(),
  channels: channels.prefault({}),
  /** Addresses that the TSC serves and that no real radio is using. Features call them A, B, C and so on. */
  units: list(address).default([]),
  /** Further addresses that the TSC serves and no real radio uses: `any`, or ranges such as 10/1000-10/1999. */
  served: list(addressRange).default([]),
  /** Addresses that the TSC knows, and that nobody answers for. */
  absentUnits: list(address).default([]),
  /** Group addresses that the TSC serves and that no real radio belongs to. */
  groups: list(address).default([]),
  timers: timers.prefault({}),
  options: options.prefault({}),
});

export type Trunking = z.output<typeof trunking>;

/** The CHAN of each declared channel, once each: the control channel first. */
export function declaredChans({ channels: { control, traffic } }: Pick<Trunking, 'channels'>): number[] {
  return [...new Set(control === undefined ? traffic : [control, ...traffic])];
}
