import { BenchTrouble } from '../bench/verdict';
import { Reader } from './heard/reader';
import { between } from './heard/spans';
import { emptyChannel, type Transcript } from './heard/transcript';
import type { Link } from './radio/link';
import { BIT_S } from './timing';

const TOLERANCE_S = BIT_S;
/** By this long after a message began, the loopback has brought all of it. */
const SETTLED_S = 0.4;

/**
 * Compares what we meant to send with what a return lane says went out, since a tolerant TSC would hide a late
 * tester. A lane with no CHAN echoes the first channel. Returns a function to call as time passes.
 */
export function watchLoopback(link: Link, lane: number): (nowS: number) => void {
  const { air, transcript } = link;
  const { chan } = air.port.lanes[lane];
  const channel = transcript.channels.find((candidate) => (chan ?? candidate.chan) === candidate.chan);
  const echoes: Transcript = { channels: [], messages: [], endS: 0 };
  const reader = new Reader(echoes, emptyChannel(chan, true), 'return', air.port.sampleRate, {
    fromS: air.nowS,
  });
  air.listen(lane, (samples) => reader.push(samples));
  let checkedS = 0;
  return (nowS) => {
    for (const sent of between(transcript.messages, checkedS, nowS - SETTLED_S)) {
      if (sent.direction !== 'return' || sent.channel !== channel || sent.doubtful) continue;
      const near = between(echoes.messages, sent.startS - TOLERANCE_S, sent.startS + TOLERANCE_S);
      if (near.some(({ value }) => value === sent.value)) continue;
      const what = `${sent.message.name} for ${sent.startS.toFixed(3)} s`;
      link.abort(new BenchTrouble(`the loopback shows that our ${what} went out late or damaged.`));
    }
    checkedS = nowS - SETTLED_S;
  };
}
