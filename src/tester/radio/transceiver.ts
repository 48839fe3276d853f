import { FmTransceiver } from '../../bench/fm-port';
import { FmModulator } from '../../dsp/fm';
import { Envelope } from '../heard/envelope';
import { cover, during, type Span } from '../heard/spans';
import type { Channel } from '../heard/transcript';
import type { Link } from './link';

/** The audio side of one lane, which every emulated radio shares. On an IQ lane it does the FM. */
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
    const demodulate = this.isIq ? this.fmReceiver() : undefined;
    link.air.listen(lane, (samples) => {
      const audio = demodulate ? demodulate(samples) : samples;
      for (const hear of this.listeners) hear(audio);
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
    const { air, fullScaleHz } = this.link;
    const { sampleRate } = air.port;
    const samples = this.isIq ? new Float32Array(2 * audio.length) : audio;
    if (this.isIq) new FmModulator(sampleRate, fullScaleHz).modulate(audio, samples, carrierAmplitude);
    air.send(this.lane, samples, startSample / sampleRate);
    cover(this.channel.sound.return, {
      startS: startSample / sampleRate,
      endS: (startSample + audio.length) / sampleRate,
    });
    this.transmissions++;
  }

  private get isIq(): boolean {
    return this.link.air.port.lanes[this.lane].signal === 'iq';
  }

  private fmReceiver(): (iq: Float32Array) => Float32Array {
    const { air, profile } = this.link;
    const receiver = new FmTransceiver(air.port, profile);
    const filtered = new Float32Array(2 * air.port.blockSamples);
    const envelope = (this.channel.envelope = new Envelope(air.port.sampleRate, air.nowS));
    return (iq) => {
      const audio = receiver.receive(iq, filtered);
      envelope.push(filtered);
      return audio;
    };
  }
}
