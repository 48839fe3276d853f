import { isAddressCodeword } from '../../src/codec/mpt1327/codeword';
import { FfskReceiver, type ReceivedCodeword } from '../../src/dsp/ffsk';
import type { Audio } from './audio/audio';
import { pairedTracks, type Track } from './layout';

const WINDOW_S = 0.05;
/** With no FFSK in it, a track that stays this far below the other's peak power holds only hiss or hum. */
const FAINT = 0.01;
const ALIKE_CORRELATION = 0.9;
const ALIKE_SHARE = 0.5;
const SAME_TIME_S = 0.005;
const RECENT_CODEWORDS = 512;

/** What one track of a stereo file holds. */
class Survey {
  codewords = 0;
  /** Those that the other track has too, at the same time. */
  shared = 0;
  hasControlChannel = false;
  peakPower = 0;
  readonly receiver: FfskReceiver;
  other?: Survey;
  private readonly recent: ReceivedCodeword[] = [];

  constructor(private readonly sampleRate: number) {
    this.receiver = new FfskReceiver(sampleRate, { codeword: (word) => this.hear(word) });
  }

  private hear(word: ReceivedCodeword): void {
    const before = this.recent.at(-1);
    // Only a CCSC ends in the sync sequence of the word after it.
    if (word.sync && before?.endSample === word.startSample && !isAddressCodeword(before.value)) {
      this.hasControlChannel = true;
    }
    const isTwin = ({ value, startSample }: ReceivedCodeword): boolean =>
      Math.abs(startSample - word.startSample) < SAME_TIME_S * this.sampleRate && value === word.value;
    if (this.other?.recent.some(isTwin)) this.shared++;
    this.codewords++;
    if (this.recent.push(word) > RECENT_CODEWORDS) this.recent.shift();
  }

  isEmptyBeside(other: Survey): boolean {
    return this.codewords === 0 && this.peakPower <= FAINT * other.peakPower;
  }
}

/** Sums of products about the mean, which a DC offset therefore does not sway. */
function covariances(left: Float32Array, right: Float32Array): [number, number, number] {
  let [sumLeft, sumRight, leftLeft, rightRight, leftRight] = [0, 0, 0, 0, 0];
  for (let index = 0; index < left.length; index++) {
    sumLeft += left[index];
    sumRight += right[index];
    leftLeft += left[index] * left[index];
    rightRight += right[index] * right[index];
    leftRight += left[index] * right[index];
  }
  return [
    leftLeft - (sumLeft * sumLeft) / left.length,
    rightRight - (sumRight * sumRight) / left.length,
    leftRight - (sumLeft * sumRight) / left.length,
  ];
}

async function survey({
  sampleRate,
  blocks,
}: Audio): Promise<{ left: Survey; right: Survey; alike: boolean }> {
  const [left, right] = [new Survey(sampleRate), new Survey(sampleRate)];
  [left.other, right.other] = [right, left];
  const window = Math.round(WINDOW_S * sampleRate);
  const totals = [0, 0, 0];
  for await (const block of blocks) {
    for (let from = 0; from < block[0].length; from += window) {
      const parts = block.map((channel) => channel.subarray(from, from + window));
      const sums = covariances(parts[0], parts[1]);
      sums.forEach((sum, index) => (totals[index] += sum));
      [left, right].forEach((track, index) => {
        track.receiver.push(parts[index]);
        track.peakPower = Math.max(track.peakPower, sums[index] / window);
      });
    }
  }
  left.receiver.flush();
  right.receiver.flush();
  // Codewords are the better guide: a faint return channel may also hold crosstalk from the forward one.
  const fewer = Math.min(left.codewords, right.codewords);
  const alike =
    fewer > 0
      ? left.shared + right.shared > ALIKE_SHARE * fewer
      : totals[2] ** 2 > ALIKE_CORRELATION ** 2 * totals[0] * totals[1];
  return { left, right, alike };
}

/** Tells a mono signal in a stereo file, on either track or on both, from a capture of two directions. */
export async function guessStereoLayout(audio: Audio): Promise<Track[]> {
  const { left, right, alike } = await survey(audio);
  const only = (index: number): Track[] => [{ index, direction: 'forward' }];
  if (alike) return only(right.codewords > left.codewords || left.isEmptyBeside(right) ? 1 : 0);
  if (right.isEmptyBeside(left)) return only(0);
  if (left.isEmptyBeside(right) || (left.codewords === 0 && right.hasControlChannel)) return only(1);
  return pairedTracks(2);
}
