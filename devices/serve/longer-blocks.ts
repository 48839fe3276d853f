import { silentBlock, type Block, type Port } from '../../src/bench/port';

/** The same port, with as many of its blocks to an exchange as fit in `durationS`. */
export function withLongerBlocks(port: Port, durationS: number): Port {
  const parts = Math.max(1, Math.floor((durationS * port.sampleRate) / port.blockSamples));
  const { sampleRate, lanes, leadSamples, realTime } = port;
  const blockSamples = parts * port.blockSamples;
  const received = silentBlock({ lanes, blockSamples });
  const partOf = (lane: Float32Array, part: number): Float32Array =>
    lane.subarray((part * lane.length) / parts, ((part + 1) * lane.length) / parts);

  async function exchange(sent: Block): Promise<Block | undefined> {
    for (let part = 0; part < parts; part++) {
      const reply = port.exchange(sent.map((lane) => partOf(lane, part)));
      const block = reply instanceof Promise ? await reply : reply;
      if (!block) return undefined;
      block.forEach((lane, index) => received[index].set(lane, part * lane.length));
    }
    return received;
  }

  return { sampleRate, lanes, leadSamples, realTime, blockSamples, exchange, close: () => port.close?.() };
}
