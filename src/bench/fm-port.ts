import { channelFilter } from '../dsp/filter';
import { FmDemodulator, FmModulator } from '../dsp/fm';
import { isSilent } from '../dsp/silence';
import { Squelch } from '../dsp/squelch';
import type { Block, Port } from './port';
import { DEFAULT_FULL_SCALE_HZ, STRONG_SIGNAL } from './profile/calibration';
import type { Profile } from './profile/schema';

/** The carrier is held this long after the last sound. */
const HANG_S = 0.002;
/** After this much exact silence the filter is empty and the squelch shut, and an idle lane need cost nothing. */
const AT_REST_S = 0.05;

/** An FM transmitter and receiver on one IQ lane. */
export class FmTransceiver {
  private readonly iq: Float32Array;
  private readonly audio: Float32Array;
  private readonly modulator: FmModulator;
  private readonly demodulator: FmDemodulator;
  private readonly filter;
  private readonly squelch: Squelch;
  private readonly hangSamples: number;
  private readonly restSamples: number;
  private silentSamples = Infinity;
  private unheardSamples = 0;

  constructor({ sampleRate, blockSamples }: Port, { calibration, radio }: Profile) {
    this.iq = new Float32Array(2 * blockSamples);
    this.audio = new Float32Array(blockSamples);
    this.modulator = new FmModulator(sampleRate, calibration.sendFullScaleHz ?? DEFAULT_FULL_SCALE_HZ);
    this.demodulator = new FmDemodulator(sampleRate, calibration.fullScaleHz ?? DEFAULT_FULL_SCALE_HZ);
    this.filter = channelFilter(sampleRate, radio.spacingHz);
    this.squelch = new Squelch(sampleRate);
    this.hangSamples = HANG_S * sampleRate;
    this.restSamples = AT_REST_S * sampleRate;
  }

  transmit(audio: Float32Array): Float32Array {
    const { iq, hangSamples } = this;
    if (this.silentSamples > hangSamples && isSilent(audio)) return iq.fill(0);
    this.modulator.modulate(audio, iq, STRONG_SIGNAL);
    for (let index = 0; index < audio.length; index++) {
      this.silentSamples = audio[index] === 0 ? this.silentSamples + 1 : 0;
      if (this.silentSamples > hangSamples) iq[2 * index] = iq[2 * index + 1] = 0;
    }
    return iq;
  }

  /** `iq` is room to work in. */
  receive(received: Float32Array, iq: Float32Array): Float32Array {
    iq.set(received);
    this.unheardSamples = isSilent(iq) ? this.unheardSamples + this.audio.length : 0;
    if (this.unheardSamples > this.restSamples + this.audio.length) return this.audio.fill(0);
    this.demodulator.demodulate(this.filter.runIq(iq), this.audio);
    this.squelch.run(iq, this.audio);
    return this.audio;
  }
}

/** An audio port over an IQ port: FM both ways, keyed while the audio is not silent, and squelched. */
export function fmPort(port: Port, profile: Profile): Port {
  const radios = port.lanes.map((lane) =>
    lane.signal === 'iq' ? new FmTransceiver(port, profile) : undefined,
  );
  const scratch = new Float32Array(2 * port.blockSamples);
  const receive = (block: Block | undefined): Block | undefined =>
    block?.map((samples, lane) => radios[lane]?.receive(samples, scratch) ?? samples);
  return {
    sampleRate: port.sampleRate,
    lanes: port.lanes.map((lane) => ({ ...lane, signal: 'audio' })),
    blockSamples: port.blockSamples,
    leadSamples: port.leadSamples,
    realTime: port.realTime,
    receiveOnly: port.receiveOnly,
    exchange(sent) {
      const reply = port.exchange(sent.map((samples, lane) => radios[lane]?.transmit(samples) ?? samples));
      return reply instanceof Promise ? reply.then(receive) : receive(reply);
    },
    close: () => port.close?.(),
  };
}
