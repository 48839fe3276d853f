import type { AdapterContext } from '../../../src/bench/adapter';
import { serve, type ControlServers } from '../../../src/bench/controls/control';
import {
  COUNT_DECODER,
  READ_DECODER,
  SET_DECODER,
  STOP_TRANSMITTING,
  TRANSMIT,
} from '../../../src/bench/controls/radio';
import { serverFor } from '../../../src/bench/profile/controls';
import { NotTested } from '../../../src/bench/verdict';
import { maxDeviationHz, type Channel } from '../../../src/dsp/modulation';
import { Random } from '../../../src/dsp/random';
import { BASEBAND_RATE, type BasebandLane } from '../baseband';
import { Climate } from '../rf/climate';
import type { Equipment, LineAudio } from '../rf/front-end';
import { Limiter, SpeechResponse } from '../rf/speech';
import { Lamp } from './lamp';
import type { Decoder, Encoder, Signalling } from './signalling';
import { SYSTEMS } from './systems';

/** What full scale stands for on an audio port, as radio.yaml declares. */
const FULL_SCALE = { hz: 5000, depth: 1 };

/** A half-duplex mobile radio, with the encoders and decoders of each signalling system. */
export class Radio implements Equipment {
  readonly chans = [undefined];
  readonly blockSamples = 96;
  readonly hearsNoise = true;
  readonly channel: Channel;
  readonly climate: Climate;
  readonly random: Random;
  readonly audioScale: number;
  readonly controls: ControlServers;
  readonly signs: NonNullable<Equipment['signs']>;
  private readonly systems: Signalling[];
  private readonly limiter = new Limiter();
  private readonly microphone: SpeechResponse;
  private readonly speaker: SpeechResponse;
  private readonly speech = new Float32Array(this.blockSamples);
  private encoder?: Encoder;
  private decoder?: Decoder;
  private lamp?: Lamp;
  private keyUpSamples = 0;

  constructor(context: AdapterContext) {
    const { profile, variations, seed } = context;
    this.channel = profile.radio;
    this.audioScale =
      profile.radio.modulation === 'am'
        ? 1 / FULL_SCALE.depth
        : maxDeviationHz(profile.radio) / FULL_SCALE.hz;
    this.climate = new Climate(context);
    this.random = new Random(seed, 'radio');
    this.microphone = SpeechResponse.transmit(this.climate.rf);
    this.speaker = SpeechResponse.receive(this.climate.rf);
    this.systems = SYSTEMS.map((make) =>
      make({ profile, variations, random: this.random, state: this.climate }),
    );
    const { decoderOutput, pttLane } = this.climate.rf;
    const isWatched =
      decoderOutput !== 'control' ||
      (serverFor(profile.controls, COUNT_DECODER.name) !== undefined &&
        typeof serverFor(profile.controls, READ_DECODER.name) !== 'object');
    this.signs = [
      ...(pttLane ? [{ role: 'ptt' as const, level: () => (this.encoder ? 0 : 0.5) }] : []),
      ...(decoderOutput === 'lane'
        ? [{ role: 'decoder' as const, level: () => (this.lamp?.isLit ? 0.3 : 0) }]
        : []),
    ];
    this.controls = {
      ...this.systems.reduce<ControlServers>((all, { controls }) => ({ ...all, ...controls }), {}),
      ...this.climate.controls,
      ...serve(TRANSMIT, ({ signal, setting }) => this.key(signal, setting)),
      ...serve(STOP_TRANSMITTING, () => this.release()),
      ...serve(SET_DECODER, ({ system, code }) => {
        this.decoder = this.find((each) => each.decoder(system, code), `${system} decoder`);
        if (isWatched) this.lamp = new Lamp(this.decoder, code, system === 'dcs');
      }),
      ...(decoderOutput === 'control' && serve(READ_DECODER, () => this.decoder?.read().join(',') || 'none')),
      ...(isWatched && serve(COUNT_DECODER, () => this.lamp?.count() ?? 'none')),
    };
  }

  step([received]: readonly BasebandLane[], [sent]: readonly BasebandLane[], line: LineAudio): void {
    if (this.encoder) return this.transmit(this.encoder, sent, line.input);
    this.decoder?.hear(received.audio, received.carrier);
    this.lamp?.watch(this.blockSamples / BASEBAND_RATE);
    if (!(this.decoder?.speakerOpen ?? received.carrier)) return;
    line.output.set(received.audio);
    this.speaker.run(line.output);
  }

  private find<Part>(ask: (system: Signalling) => Part | undefined, name: string): Part {
    for (const system of this.systems) {
      const part = ask(system);
      if (part) return part;
    }
    throw new NotTested(`The simulated radio has no ${name}.`);
  }

  private key(signal: string, setting: string): void {
    const keyed = this.encoder !== undefined;
    this.encoder = this.find((each) => each.encoder(signal, setting), `signal "${signal}"`);
    if (!keyed) this.keyUpSamples = Math.round(this.climate.rf.keyUpS * BASEBAND_RATE);
  }

  private release(): void {
    if (this.encoder?.release) this.encoder.release();
    else this.encoder = undefined;
  }

  private transmit(encoder: Encoder, sent: BasebandLane, microphone: Float32Array): void {
    const waiting = Math.min(this.keyUpSamples, this.blockSamples);
    this.keyUpSamples -= waiting;
    // The carrier is up for at least half a block before the modulation.
    sent.carrier = this.keyUpSamples < this.blockSamples / 2;
    if (waiting === this.blockSamples) return;
    const { audio } = sent;
    const { limiter } = this.climate.rf;
    if (!encoder.fill(waiting === 0 ? audio : audio.subarray(waiting))) this.encoder = undefined;
    if (encoder.emphasised) this.microphone.run(audio);
    if (encoder.emphasised || encoder.limited) this.limiter.run(audio, limiter);
    else if (encoder.withSpeech) {
      this.speech.set(microphone);
      this.limiter.run(this.microphone.run(this.speech), limiter);
      for (let index = 0; index < audio.length; index++) audio[index] += this.speech[index];
    }
  }
}
