import type { Tsc } from './model';

/** An option's own state, made once for each TSC, so that faults and variants can reach it too. */
export function perTsc<State>(make: (tsc: Tsc) => State): (tsc: Tsc) => State {
  const states = new WeakMap<Tsc, State>();
  return (tsc) => {
    if (!states.has(tsc)) states.set(tsc, make(tsc));
    return states.get(tsc)!;
  };
}
