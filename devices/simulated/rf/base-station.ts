import type { AdapterContext } from '../../../src/bench/adapter';
import { serve, type ControlServers } from '../../../src/bench/controls/control';
import { MONITOR_RECEIVER, STOP_TRANSMITTING, TRANSMIT } from '../../../src/bench/controls/radio';
import { NotTested } from '../../../src/bench/verdict';
import { amplitudeOfDb } from '../../../src/dsp/decibels';
import type { Channel } from '../../../src/dsp/modulation';
import { Random } from '../../../src/dsp/random';
import { BASEBAND_BLOCK, type Baseband, type BasebandLane } from '../baseband';
import { distort } from './blemishes';
import type { Climate } from './climate';
import type { Equipment, LineAudio } from './front-end';
import { Limiter, SpeechResponse } from './speech';

/** From the line to the modulator, which leaves room to overdrive it by 20 dB. */
const LINE_GAIN = 8;
const NOMINAL_DATA = 0.6;

/** A TSC's transmitters and receivers, with the engineer's line input and monitor. */
export class BaseStation implements Equipment {
  readonly channel: Channel = { spacingHz: 12_500, modulation: 'fm' };
  readonly blockSamples = BASEBAND_BLOCK;
  readonly hearsNoise = false;
  readonly audioScale = 1;
  readonly chans: readonly number[];
  readonly random: Random;
  readonly controls: ControlServers;
  private readonly limiters: Limiter[];
  private readonly speech = new Float32Array(BASEBAND_BLOCK);
  /** The transmitter that the line input is connected to. */
  private test?: { lane: number; withData: boolean; response: SpeechResponse };
  private monitor?: { lane: number; response: SpeechResponse };

  constructor(
    private readonly baseband: Baseband,
    readonly climate: Climate,
    { seed }: AdapterContext,
  ) {
    this.chans = baseband.chans;
    this.random = new Random(seed, 'base station');
    this.limiters = this.chans.map(() => new Limiter());
    this.controls = {
      ...serve(TRANSMIT, ({ signal, setting }) => {
        if (signal !== 'speech' && signal !== 'data-over-speech')
          throw new NotTested(`The simulated TSC has no signal "${signal}".`);
        const lane = this.laneOf(Number(setting));
        const response = SpeechResponse.transmit(climate.rfOf(lane));
        this.test = { lane, withData: signal !== 'speech', response };
      }),
      ...serve(STOP_TRANSMITTING, () => (this.test = undefined)),
      ...serve(MONITOR_RECEIVER, ({ chan }) => {
        const lane = this.laneOf(chan);
        this.monitor = { lane, response: SpeechResponse.receive(climate.rfOf(lane)) };
      }),
    };
  }

  step(received: readonly BasebandLane[], sent: readonly BasebandLane[], line: LineAudio): void {
    const { monitor, test, climate } = this;
    if (monitor) {
      line.output.set(received[monitor.lane].audio);
      monitor.response.run(line.output);
    }
    this.baseband.step(received, sent);
    if (test && !test.withData) {
      Object.assign(sent[test.lane], { carrier: true, data: false });
      sent[test.lane].audio.set(this.lineSpeech(line, test.response, 1));
    }
    if (test?.withData && test.lane > 0 && climate.rf.testData) {
      Object.assign(sent[test.lane], { carrier: sent[0].carrier, data: sent[0].data });
      sent[test.lane].audio.set(sent[0].audio);
    }
    sent.forEach(({ audio, carrier, data }, lane) => {
      if (!carrier || data) this.limiters[lane].rest(audio.length);
      if (!carrier) return;
      const { dataGain, cubic, limiter } = climate.rfOf(lane);
      if (!data) return this.limiters[lane].run(audio, limiter);
      distort(audio, NOMINAL_DATA, cubic);
      for (let index = 0; index < audio.length; index++) audio[index] *= dataGain;
    });
    if (test?.withData) {
      const leak = this.lineSpeech(line, test.response, amplitudeOfDb(-climate.rfOf(test.lane).mutingDb));
      leak.forEach((value, index) => (sent[test.lane].audio[index] += value));
    }
  }

  private lineSpeech({ input }: LineAudio, response: SpeechResponse, gain: number): Float32Array {
    input.forEach((value, index) => (this.speech[index] = value * gain * LINE_GAIN));
    return response.run(this.speech);
  }

  private laneOf(chan: number): number {
    if (!this.chans.includes(chan)) throw new NotTested(`The simulated TSC has no CHAN ${chan}.`);
    return this.chans.indexOf(chan);
  }
}
