// How a TSC bears its load. None of it is a requirement, so it is observed and never judged.
import type { Series } from '../../bench/evidence';
import type { Findings } from '../../bench/findings';
import { frameSlots, isRequest } from '../../codec/mpt1327';
import { respondent } from '../addressing';
import { between } from '../heard/spans';
import type { Scene } from '../monitor/scene';
import { SLOT_S } from '../timing';
import type { Attempt } from './crowd';
import { CROWD_S } from './episodes';

const MOST_POINTS = 400;

/** Times, counted by the slot, so that memory does not grow with the run. */
class Delays {
  private readonly counts: number[] = [];
  private total = 0;

  add(durationS: number): void {
    const slots = Math.round(durationS / SLOT_S);
    this.counts[slots] = (this.counts[slots] ?? 0) + 1;
    this.total++;
  }

  /** The percentage that took no longer than each time. */
  series(label: string): Series {
    let sum = 0;
    const y = Array.from(this.counts, (count = 0) => (100 * (sum += count)) / this.total);
    return { label, style: 'line', x: y.map((_, slots) => slots * SLOT_S), y };
  }

  describe(): string {
    const { x, y } = this.series('');
    const [half, most] = [50, 95].map((percent) => x[y.findIndex((share) => share! >= percent)]?.toFixed(2));
    return this.total > 0
      ? `half within ${half} s, and 95 % within ${most} s, of ${this.total}`
      : 'none was measured';
  }
}

/** For each frame: how many requests were sent in its open slots, how many of those were alone, and what theory expects. */
export function contention({ forward, returned }: Pick<Scene, 'forward' | 'returned'>): {
  sent: number;
  alone: number;
  expected: number;
} {
  const totals = { sent: 0, alone: 0, expected: 0 };
  for (const marker of forward.filter(({ message, onTraffic }) => !onTraffic && frameSlots(message) > 0)) {
    const slots = between(
      forward,
      marker.startS,
      marker.startS + (frameSlots(marker.message) - 0.5) * SLOT_S,
    ).filter(
      ({ channel, message, data }) =>
        channel === marker.channel && data.length === 0 && !respondent(message) && message.name !== 'AHY',
    );
    const counts = slots.map(
      ({ endS }) =>
        between(returned, endS, endS + SLOT_S).filter(
          ({ channel, message }) => channel === marker.channel && isRequest(message),
        ).length,
    );
    const sent = counts.reduce((sum, count) => sum + count, 0);
    totals.sent += sent;
    totals.alone += counts.filter((count) => count === 1).length;
    totals.expected += sent > 0 ? sent * (1 - 1 / slots.length) ** (sent - 1) : 0;
  }
  return totals;
}

export class Load {
  private readonly access = new Delays();
  private readonly setUp = new Delays();
  private readonly totals = {
    requests: 0,
    answered: 0,
    calls: 0,
    connected: 0,
    offeredS: 0,
    carriedS: 0,
    overS: 0,
    sent: 0,
    alone: 0,
    expected: 0,
  };
  private crowds = 0;
  private readonly points: { offered: number; carried: number }[] = [];

  /** Takes in one crowd. A call's traffic is the time for which its users wanted to talk. */
  add(attempts: readonly Attempt[], scene: Scene): void {
    if (attempts.length === 0) return;
    const calls = attempts.filter(({ act }) => act.plan.service === 'call');
    const connected = calls.filter(({ made }) => made.conclusion?.message.name === 'GTC');
    const answered = attempts.filter(({ made }) => made.response);
    for (const { made } of answered) this.access.add(made.response!.endS - made.madeAtS);
    for (const { made } of connected) this.setUp.add(made.conclusion!.endS - made.madeAtS);
    const [offeredS, carriedS] = [calls, connected].map((some) =>
      some.reduce((sum, { act }) => sum + act.forS, 0),
    );
    // Calls that were queued go on after the last request has been made.
    const overS = Math.max(
      CROWD_S,
      ...connected.map(({ made, act }) => made.conclusion!.endS + act.forS - attempts[0].made.madeAtS),
    );
    if (this.points.length < MOST_POINTS)
      this.points.push({ offered: offeredS / CROWD_S, carried: carriedS / overS });
    const counts = {
      requests: attempts.length,
      answered: answered.length,
      calls: calls.length,
      connected: connected.length,
      offeredS,
      carriedS,
      overS,
      ...contention(scene),
    };
    for (const [name, count] of Object.entries(counts)) this.totals[name as keyof typeof counts] += count;
    this.crowds++;
  }

  report(findings: Findings, channels: number): void {
    if (this.crowds === 0) return;
    const { requests, answered, calls, connected, offeredS, carriedS, overS, sent, alone, expected } =
      this.totals;
    findings.observe(
      `Traffic: ${(offeredS / (this.crowds * CROWD_S)).toFixed(2)} erlangs offered, and ${(carriedS / overS).toFixed(2)} carried on ${channels} channels. ${connected} of ${calls} calls were connected.`,
    );
    findings.observe(
      `Random access: ${answered} of ${requests} requests got a response, and ${requests - answered} were abandoned.`,
    );
    findings.observe(
      `Collisions: ${alone} of ${sent} transmissions had their slot to themselves. n(1-1/L)^(n-1) over the same frames gives ${expected.toFixed(0)}.`,
    );
    findings.observe(`Access delay, from a user's request to the TSC's response: ${this.access.describe()}.`);
    findings.observe(`Set-up time, from a user's request to GTC: ${this.setUp.describe()}.`);
    findings.plots.push(
      {
        title: 'Carried against offered traffic',
        caption: `A point for each ${CROWD_S} s of requests. Some calls are meant to fail, and set-up and clear-down take channel time too.`,
        x: { label: 'Offered (erlangs)', min: 0 },
        y: { label: 'Carried (erlangs)', min: 0, max: channels + 0.5 },
        series: [
          {
            style: 'points',
            x: this.points.map(({ offered }) => offered),
            y: this.points.map(({ carried }) => carried),
          },
        ],
        marks: [{ axis: 'y', from: channels, label: 'traffic channels', kind: 'guide' }],
      },
      {
        title: 'Access delay and set-up time',
        x: { label: "Time from the user's request (s)", min: 0 },
        y: { label: 'Within that time (%)', min: 0, max: 100 },
        series: [this.access.series('response'), this.setUp.series('GTC')].filter(({ x }) => x.length > 0),
      },
    );
  }
}
