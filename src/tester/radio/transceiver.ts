import { cover, during, type Span } from '../heard/spans';
import type { Channel } from '../heard/transcript';
import type { Link } from './link';

/** The audio side of one lane, which every emulated radio shares. */
export class Transceiver {
  transmissions = 0;
  private listeners: ((audio: Float32Array) => void)[];

  constructor(
    private readonly link: Link,
    private readonly lane: number,
    private readonly channel: Channel,
    listener: (audio: Float32Array) => void,
  ) {
    this.listeners = [listener];
    link.air.listen(lane, (samples) => {
      for (const hear of this.listeners) hear(samples);
    });
  }

  /** When the last transmission that has been queued ends. */
  get busyUntilS(): number {
    return this.channel.sound.return.at(-1)?.endS ?? 0;
  }

  isBusy({ startS, endS }: Span): boolean {
    return during(this.channel.sound.return, startS, endS).length > 0;
  }

  /** Hears the forward audio. Returns a function that stops it. */
  listen(listener: (audio: Float32Array) => void): () => void {
    this.listeners = [...this.listeners, listener];
    return () => (this.listeners = this.listeners.filter((other) => other !== listener));
  }

  send(audio: Float32Array, startSample: number, carrierAmplitude: number): void {
    const { air } = this.link;
    const { sampleRate } = air.port;
    void carrierAmplitude;
    air.send(this.lane, audio, startSample / sampleRate);
    cover(this.channel.sound.return, {
      startS: startSample / sampleRate,
      endS: (startSample + audio.length) / sampleRate,
    });
    this.transmissions++;
  }
}
