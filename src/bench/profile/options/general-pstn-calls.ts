import { list } from '../values';
import { claim } from './claim';
import { digits } from './digits';

export const generalPstnCalls = claim({
  /** Numbers that may be rung, as a radio sends them: without the leading zero. */
  numbers: list(digits(1, 31)).default([]),
  /** What the TSC dials before each number, such as the digit for an outside line. */
  accessDigits: digits(1, 9).optional(),
});
