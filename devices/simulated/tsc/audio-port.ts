import type { Port } from '../../../src/bench/port';
import { type Baseband, BASEBAND_BLOCK, BASEBAND_RATE, type BasebandLane } from '../baseband';

/** On an audio lane, silence stands for no carrier. This is above a sound card's dither. */
const SQUELCH_LEVEL = 0.002;

function isAudible(audio: Float32Array): boolean {
  for (let sample = 0; sample < audio.length; sample++) {
    if (Math.abs(audio[sample]) > SQUELCH_LEVEL) return true;
  }
  return false;
}

/** Reaches a TSC at its modulators and discriminators. */
export function audioPort(baseband: Baseband): Port {
  const { chans } = baseband;
  const quiet: BasebandLane = { audio: new Float32Array(BASEBAND_BLOCK), carrier: false, data: false };
  const received = chans.map(() => quiet);
  const sent = chans.map((): BasebandLane => ({ ...quiet, audio: quiet.audio.slice() }));
  const block = sent.map(({ audio }) => audio);
  return {
    sampleRate: BASEBAND_RATE,
    blockSamples: BASEBAND_BLOCK,
    leadSamples: 0,
    realTime: false,
    lanes: chans.map((chan) => ({ role: 'air', signal: 'audio', chan })),
    exchange(fromBench) {
      for (let lane = 0; lane < chans.length; lane++) {
        const audio = fromBench[lane];
        received[lane] = isAudible(audio) ? { audio, carrier: true, data: false } : quiet;
        if (sent[lane].carrier) sent[lane].audio.fill(0);
        sent[lane].carrier = sent[lane].data = false;
      }
      baseband.step(received, sent);
      return block;
    },
  };
}
