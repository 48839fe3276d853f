import type { Radio } from '../../radio/radio';
import type { Request } from '../../radio/request';
import type { Tester } from '../../tester';
import { SLOT_S } from '../../timing';
import { sendProbe } from '../../procedures/requests';

/** Has the units each make some requests, one after another and all at once, repeating as soon as 7.3.8 lets them. */
export async function offerLoad(
  tester: Tester,
  radios: readonly Radio[],
  requestsEach: number,
): Promise<Request[]> {
  const made: Request[] = [];
  const left = new Map(radios.map((radio) => [radio, requestsEach]));
  for (const { behaviour } of radios) Object.assign(behaviour, { patienceSlots: 0, slot: 'random' });
  tester.mark();
  const feed = (): boolean => {
    for (const [radio, count] of left) {
      if (radio.request?.seekingAccess) continue;
      if (count === 0) left.delete(radio);
      else {
        left.set(radio, count - 1);
        made.push(sendProbe(tester, radio));
      }
    }
    return left.size === 0;
  };
  await tester.until(feed, tester.trunking.timers.tcS);
  for (const request of made) request.seekingAccess = false;
  return made;
}

/** Reports how random access fared. MPT 1347 9.1 sets no figure, so none of this is judged. */
export function reportAccess({ trial: { findings }, air }: Tester, made: readonly Request[]): void {
  const served = made.flatMap(({ response, madeAtS }) =>
    response ? [{ madeAtS, delayS: response.endS - madeAtS }] : [],
  );
  const transmissions = made.flatMap((request) => request.transmissions);
  const clashes = transmissions.filter(({ sent }) => sent.clashed).length;
  findings.observe(
    `Success rate: ${served.length} of ${made.length} requests were answered, in ${transmissions.length} ` +
      `transmissions of which ${clashes} clashed.`,
  );
  if (served.length === 0) return;
  const durationS = air.nowS - made[0].madeAtS;
  const delaysS = served.map(({ delayS }) => delayS);
  const meanS = delaysS.reduce((sum, delayS) => sum + delayS, 0) / served.length;
  findings.observe(
    `Throughput: ${(served.length / durationS).toFixed(2)} requests a second, or ` +
      `${((served.length * SLOT_S) / durationS).toFixed(2)} a slot.`,
  );
  findings.observe(
    `Access delay: ${meanS.toFixed(2)} s on average, and at most ${Math.max(...delaysS).toFixed(2)} s.`,
  );
  findings.plots.push({
    title: 'Access delay under load',
    x: { label: 'Time of the request (s)' },
    y: { label: 'Time to its response (s)', min: 0 },
    series: [{ style: 'points', x: served.map(({ madeAtS }) => madeAtS), y: delaysS }],
    marks: [{ axis: 'y', from: meanS, label: 'mean', kind: 'guide' }],
  });
}
