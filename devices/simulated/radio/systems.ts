import { ffsk } from './ffsk';
import type { SignallingFactory } from './signalling';

/** The signalling systems that the simulated radio has. */
export const SYSTEMS: readonly SignallingFactory[] = [ffsk];
