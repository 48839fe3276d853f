/** In the three codes of practice, a "should" counts as mandatory. */
type ClauseClass = 'mandatory' | 'standard option' | 'informative';

export interface Cover {
  /** `entered` rests on a value that is typed in, or on something that an operator does or sees. */
  how: 'tested' | 'entered' | 'informative' | 'not covered';
  /** The clauses of the same standard whose features do it. */
  by: string[];
  /** What is left out, what is entered, or why nothing is covered. */
  note?: string;
}

export interface Clause extends Cover {
  number: string;
  /** In our own words. */
  title: string;
  class: ClauseClass;
  /** It only names the sub-clauses under it. */
  heading?: boolean;
}

export function tested(by: string | string[], note?: string): Cover {
  return { how: 'tested', by: [by].flat(), note };
}

export function entered(by: string | string[], note: string): Cover {
  return { how: 'entered', by: [by].flat(), note };
}

export function notCovered(reason: string): Cover {
  return { how: 'not covered', by: [], note: reason };
}

/** With no cover given, the clause has a feature of its own. */
export function mandatory(number: string, title: string, cover = tested(number)): Clause {
  return { number, title, class: 'mandatory', ...cover };
}

export function option(number: string, title: string, cover = tested(number)): Clause {
  return { number, title, class: 'standard option', ...cover };
}

export function informative(number: string, title: string, note?: string): Clause {
  return { number, title, class: 'informative', how: 'informative', by: [], note };
}

export function heading(number: string, title: string): Clause {
  return { ...informative(number, title), heading: true };
}
