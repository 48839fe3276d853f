/** In the three codes of practice, a "should" counts as mandatory. */
type ClauseClass = 'mandatory' | 'standard option' | 'informative';

export interface Cover {
  /** `itemised` goes by its requirements. `entered` rests on a value that is typed in, or on something that an operator does or sees. */
  how: 'itemised' | 'tested' | 'entered' | 'informative' | 'not covered';
  /** The clauses of the same standard whose features do it. */
  by: string[];
  /** The other clauses whose requirements are an itemised clause's too. */
  shares?: string[];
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

export function itemised(...shares: string[]): Cover {
  return { how: 'itemised', by: [], shares };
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
