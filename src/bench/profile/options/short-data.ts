import { flag, quantity } from '../values';
import { claim } from './claim';

export const shortData = claim({
  /** The TSC takes up to four linked segments for one request (MPT 1347 14.1.1). */
  multipleSegments: flag.default(false),
  /** The TSC sends short data to groups. */
  toGroups: flag.default(false),
  /** The TSC accepts short data that is addressed to it. */
  toTsc: flag.default(false),
  /** TGI: how long a unit takes HEAD messages from one caller for the same transaction (14.4.4.1). */
  tgiS: quantity('s', { min: 1, max: 15 }).default(15),
  /** TGG: the same for a group (14.4.6). */
  tggS: quantity('s', { min: 1, max: 30 }).default(30),
  /** TM. Giving it declares the revised procedures of 14.4.4.2 for the listed units. */
  tmS: quantity('s', { min: 1, max: 600 }).optional(),
});
