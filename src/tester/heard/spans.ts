export interface Span {
  startS: number;
  endS: number;
}

/** The index of the first item that starts at or after a time. The items are in order of their start. */
export function indexAt(items: readonly Span[], atS: number): number {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (items[middle].startS < atS) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The items that start from `fromS` and before `toS`. */
export function between<T extends Span>(items: readonly T[], fromS: number, toS = Infinity): T[] {
  return items.slice(indexAt(items, fromS), indexAt(items, toS));
}

/** The spans that take up any of the time. They must not overlap one another. */
export function during<T extends Span>(spans: readonly T[], fromS: number, toS: number): T[] {
  const first = Math.max(0, indexAt(spans, fromS) - 1);
  return spans.slice(first, indexAt(spans, toS)).filter(({ endS }) => endS > fromS);
}

/** The stretches from `fromS` to `toS` that none of the spans takes up. */
export function gapsIn(spans: readonly Span[], fromS: number, toS: number): Span[] {
  const gaps: Span[] = [];
  let startS = fromS;
  for (const span of spans) {
    if (Math.min(span.startS, toS) > startS) gaps.push({ startS, endS: Math.min(span.startS, toS) });
    startS = Math.max(startS, span.endS);
  }
  return startS < toS ? [...gaps, { startS, endS: toS }] : gaps;
}

export function insert<T extends Span>(items: T[], item: T): void {
  let index = items.length;
  while (index > 0 && items[index - 1].startS > item.startS) index--;
  items.splice(index, 0, item);
}

/** Adds a span, joining it to any that it comes within `joinS` of. */
export function cover(spans: Span[], { startS, endS }: Span, joinS = 0): void {
  const touched = during(spans, startS - joinS, endS + joinS);
  if (touched.length === 0) return insert(spans, { startS, endS });
  spans.splice(spans.lastIndexOf(touched[0]), touched.length, {
    startS: Math.min(startS, touched[0].startS),
    endS: Math.max(endS, touched[touched.length - 1].endS),
  });
}
