import type { Breach } from '../../bench/verdict';
import type { Facility } from '../plans/facilities';
import type { Plan } from '../plans/plan';

/** How a rule was broken. */
export interface Broken extends Omit<Breach, 'requirement'> {
  /** When the exchange that led to it began. */
  fromS?: number;
  /** The options that the exchange called on. */
  facilities?: Facility[];
  /** The plain call that would show the same breach, if the facilities have nothing to do with it. */
  provokedBy?: Partial<Plan>;
  /** All else about the exchange that a plain call can copy. */
  circumstances?: Partial<Plan>;
  /** The row to charge, where that depends on the way. */
  clause?: string;
  /** What it points to in the TSC, if breaches of other rules or rows may point there too. */
  cause?: string;
  /** It lies in a message that was sent, and not in the lack of one. */
  isInMessage?: boolean;
  /** The name of the rule that it breaks, where that is not the one that saw it. */
  ruleName?: string;
}

/** One time that a rule applied: true if it was kept. A doubt names the two causes that cannot be told apart. */
export type Occasion = true | Broken | { doubt: string };

export const isBreach = (occasion: Occasion): occasion is Broken =>
  occasion !== true && !('doubt' in occasion);
