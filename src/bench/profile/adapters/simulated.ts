import { choice, section } from '../values';

/** The built-in simulation of the profile's device. */
export const simulated = section({ type: choice(['simulated']) });
