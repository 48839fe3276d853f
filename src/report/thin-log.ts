import type { LogEntry } from '../bench/evidence';

/** Idle signalling is kept this near to a message on its channel, which is a slot each way, and this near to an alarm. */
const NEAR_S = { message: 0.12, alarm: 1.5 };
const OPENING_ENTRIES = 12;

/** Tells, for times that only increase, whether one of `timesS` is within reach. */
function nearAny(timesS: readonly number[], reachS: number): (atS: number) => boolean {
  let next = 0;
  return (atS) => {
    while (timesS[next] < atS - reachS) next++;
    return timesS[next] <= atS + reachS;
  };
}

/**
 * The log as it is saved: in order, to the microsecond, and with each stretch of idle signalling as its first entry and a
 * count. The capture still holds every codeword. Where nothing passed between parties, the idle signalling is kept whole.
 */
export function thinLog(log: readonly LogEntry[], hasCapture: boolean): LogEntry[] {
  const entries = log
    .map((entry) => ({ ...entry, atS: Math.round(entry.atS * 1e6) / 1e6 }))
    .sort((first, second) => first.atS - second.atS);
  const notable = entries.filter(({ routine, alarm }) => alarm || !routine);
  if (!hasCapture || !notable.some(({ to }) => to)) return entries;
  const timesOf = (wanted: (entry: LogEntry) => boolean | undefined): number[] =>
    notable.filter(wanted).map(({ atS }) => atS);
  const nearAlarm = nearAny(
    timesOf(({ alarm }) => alarm),
    NEAR_S.alarm,
  );
  const channels = new Map<string | undefined, { nearMessage: (atS: number) => boolean; first?: LogEntry }>();
  return entries.filter((entry, index) => {
    const channel = channels.get(entry.channel) ?? {
      nearMessage: nearAny(
        timesOf((other) => other.channel === entry.channel),
        NEAR_S.message,
      ),
    };
    channels.set(entry.channel, channel);
    const isIdle =
      entry.routine && index >= OPENING_ENTRIES && !nearAlarm(entry.atS) && !channel.nearMessage(entry.atS);
    if (isIdle && channel.first) {
      channel.first.count = (channel.first.count ?? 1) + 1;
      return false;
    }
    channel.first = isIdle ? entry : undefined;
    return true;
  });
}
