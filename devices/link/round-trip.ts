import { silentBlock, valuesPerSample, type Block, type Port } from '../../src/bench/port';

/** The same port behind a delay in what it is sent, so that its lead and one block last `roundTripS` or more. */
export function withRoundTrip(port: Port, roundTripS: number): Port {
  const { sampleRate, blockSamples, lanes, realTime, receiveOnly } = port;
  const delaySamples = Math.round(roundTripS * sampleRate) - blockSamples - port.leadSamples;
  if (delaySamples <= 0) return port;
  const rings = lanes.map((lane) => new Float32Array(delaySamples * valuesPerSample(lane)));
  const arriving = silentBlock(port);
  let oldest = 0;

  function exchange(sent: Block): ReturnType<Port['exchange']> {
    rings.forEach((ring, lane) => {
      const from = sent[lane];
      const to = arriving[lane];
      for (let index = 0, at = oldest * valuesPerSample(lanes[lane]); index < to.length; index++) {
        to[index] = ring[at];
        ring[at] = from[index];
        if (++at === ring.length) at = 0;
      }
    });
    oldest = (oldest + blockSamples) % delaySamples;
    return port.exchange(arriving);
  }

  return {
    ...{ sampleRate, blockSamples, lanes, realTime, receiveOnly, exchange },
    leadSamples: port.leadSamples + delaySamples,
    close: () => port.close?.(),
  };
}
