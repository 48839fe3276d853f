import type { Air } from '../../bench/air';
import { valuesPerSample, type Port } from '../../bench/port';

/** A stretch of every lane, kept whole so that nothing heavy runs while the port is live. */
export interface Hearing {
  port: Port;
  lanes: Float32Array[];
  /** The sample clock against the computer's, on a port that runs in real time. */
  clockErrorPpm?: number;
  /** How far that may be out, because the samples come in bursts. */
  clockDoubtPpm?: number;
}

/** Call it on a port that has only just opened: the lanes begin at its sample 0. */
export async function listen(air: Air, durationS: number): Promise<Hearing> {
  const { port } = air;
  const blocks = Math.ceil((durationS * port.sampleRate) / port.blockSamples);
  const lanes = port.lanes.map(
    (lane) => new Float32Array(blocks * port.blockSamples * valuesPerSample(lane)),
  );
  const lagsS: number[] = [];
  const stop = air.everyBlock((_sent, received) => {
    const index = Math.round((air.nowS * port.sampleRate) / port.blockSamples) - 1;
    if (index >= blocks) return;
    received.forEach((block, lane) => lanes[lane].set(block, index * block.length));
    lagsS.push(performance.now() / 1000 - air.nowS);
  });
  await air.wait(durationS);
  stop();
  if (!port.realTime) return { port, lanes };
  const longestWaitS = lagsS.reduce((most, lagS, at) => Math.max(most, lagS - (lagsS[at - 1] ?? lagS)), 0);
  const clockDoubtPpm = (1e6 * longestWaitS) / (0.75 * durationS);
  return { port, lanes, clockErrorPpm: driftPpm(lagsS, durationS), clockDoubtPpm };
}

/** A block may be held up but is never early, so the least lag in the first and last quarters shows the drift. */
function driftPpm(lagsS: number[], durationS: number): number {
  const quarter = Math.ceil(lagsS.length / 4);
  const least = (values: number[]): number => values.reduce((low, value) => Math.min(low, value));
  return (1e6 * (least(lagsS.slice(0, quarter)) - least(lagsS.slice(-quarter)))) / (0.75 * durationS);
}
