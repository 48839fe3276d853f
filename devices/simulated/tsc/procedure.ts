/**
 * Something that the TSC does over time, written in the order that the standard gives it. Each `yield` waits
 * for one block of samples. A procedure that is abandoned runs its `finally` blocks, which must not yield.
 */
export type Procedure<Result = void> = Generator<void, Result, void>;

/** What a hook gives back: its result at once, or a procedure that comes to it. */
export type Outcome<Result = void> = Result | Procedure<Result>;

export function* outcomeOf<Result>(outcome: Outcome<Result>): Procedure<Result> {
  const isProcedure = typeof (outcome as Procedure | undefined)?.next === 'function';
  return isProcedure ? yield* outcome as Procedure<Result> : (outcome as Result);
}

export function* until(condition: () => unknown): Procedure {
  while (!condition()) yield;
}

/** Runs a procedure, but abandons it and gives undefined as soon as the condition holds. */
export function* unless<Result>(
  condition: () => unknown,
  procedure: Procedure<Result>,
): Procedure<Result | undefined> {
  try {
    while (!condition()) {
      const { done, value } = procedure.next();
      if (done) return value;
      yield;
    }
    return undefined;
  } finally {
    procedure.return(undefined as Result);
  }
}
