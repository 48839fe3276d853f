/** Runs `work`, and calls `onLate` if that takes longer than `limitS`. `onLate` must make the work end. */
export async function withDeadline<T>(
  limitS: number,
  onLate: () => void,
  work: () => Promise<T>,
): Promise<T> {
  let finished = false;
  // If it was this process that stood still, the answer is waiting to be read: give it that turn.
  const timer = setTimeout(() => setImmediate(() => finished || onLate()), limitS * 1000);
  try {
    return await work();
  } finally {
    finished = true;
    clearTimeout(timer);
  }
}
