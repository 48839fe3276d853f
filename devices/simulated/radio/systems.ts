import { dcs } from './dcs';
import { ffsk } from './ffsk';
import { selcall } from './selcall';
import type { SignallingFactory } from './signalling';

/** The signalling systems that the simulated radio has. */
export const SYSTEMS: readonly SignallingFactory[] = [ffsk, selcall, dcs];
