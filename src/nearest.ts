/** A name without its letter case, spaces, hyphens or underscores. */
export function loose(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, '');
}

/** The candidate that the fewest edits turn `name` into. */
export function nearest(name: string, candidates: readonly string[]): string | undefined {
  const typed = loose(name).slice(0, 100);
  const distances = candidates.map((candidate) => editDistance(typed, loose(candidate)));
  return candidates[distances.indexOf(Math.min(...distances))];
}

function editDistance(from: string, to: string): number {
  // A name that only lacks its ending, such as a unit, is as near as can be.
  if (from.length > 2 && to.startsWith(from)) return 0;
  let row = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let i = 1; i <= from.length; i++) {
    const next = [i];
    for (let j = 1; j <= to.length; j++) {
      next[j] = Math.min(row[j] + 1, next[j - 1] + 1, row[j - 1] + (from[i - 1] === to[j - 1] ? 0 : 1));
    }
    row = next;
  }
  return row[to.length];
}
