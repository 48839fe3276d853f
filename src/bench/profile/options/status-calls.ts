import { flag } from '../values';
import { claim } from './claim';

export const statusCalls = claim({
  /** The TSC accepts status messages that are addressed to it (MPT 1327 13.1). */
  toTsc: flag.default(true),
  /** The TSC relays status messages to radio units (13.2). */
  toUnits: flag.default(true),
});
