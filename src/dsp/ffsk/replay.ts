import type { BurstEnd, FfskListener, ReceivedCodeword } from './events';
import { FfskReceiver } from './receiver';

export type Receiver = Pick<FfskReceiver, 'push' | 'flush'>;
export type MakeReceiver = (sampleRate: number, listener: FfskListener) => Receiver;

export const freshReceiver: MakeReceiver = (sampleRate, listener) => new FfskReceiver(sampleRate, listener);

interface Told {
  /** How many samples had been pushed by then. Infinity at the flush. */
  samples: number;
  event: ReceivedCodeword | BurstEnd;
}

/**
 * Makes receivers that must all be given one and the same signal. Once one has decoded it to its end, the rest tell the
 * same codewords and bursts after the same samples, and decode nothing. None tells of early codewords.
 */
export function decodingOnce(): MakeReceiver {
  let whole: Told[] | undefined;
  return (sampleRate, listener) => {
    const told = whole ?? [];
    let [samples, next] = [0, 0];
    const keep = (event: Told['event']): void => void told.push({ samples, event });
    const receiver = whole ? undefined : new FfskReceiver(sampleRate, { codeword: keep, burstEnd: keep });
    const tell = (): void => {
      while (next < told.length && told[next].samples <= samples) {
        const { event } = told[next++];
        if ('value' in event) listener.codeword?.(event);
        else listener.burstEnd?.(event);
      }
    };
    return {
      push(block) {
        samples += block.length;
        receiver?.push(block);
        tell();
      },
      flush() {
        samples = Infinity;
        receiver?.flush();
        whole = told;
        tell();
      },
    };
  };
}
