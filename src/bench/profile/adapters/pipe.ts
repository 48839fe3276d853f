import { choice, quantity, section, text } from '../values';
import { address } from './address';

/** A program that exchanges samples with the tester in lock-step. */
export const pipe = section({
  type: choice(['pipe']),
  /** A shell command, run in the profile's folder, that speaks the protocol on its standard input and output. */
  command: text.optional(),
  /** In place of `command`: where a program that is already running listens. */
  address: address.optional(),
  /** Delays what the tester sends, as a slow bench would. */
  roundTripMs: quantity('ms', { min: 0, max: 1000 }).optional(),
  /** How long the program may take over one reply, by the wall clock. */
  timeoutS: quantity('s', { min: 0.1, max: 86_400 }).default(30),
}).refine(({ command, address }) => (command === undefined) !== (address === undefined), {
  error: 'needs either "command" or "address", and not both',
});
