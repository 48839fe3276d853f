import { choice, quantity, section } from '../values';

/** The built-in simulation of the profile's device. */
export const simulated = section({
  type: choice(['simulated']),
  /** Delays what the tester sends, as a slow bench would. */
  roundTripMs: quantity('ms', { min: 0, max: 900 }).optional(),
});
