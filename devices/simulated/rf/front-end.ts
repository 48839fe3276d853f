import type { PortRequest } from '../../../src/bench/adapter';
import { silentBlock, type Lane, type Port } from '../../../src/bench/port';
import { maxDeviationHz, type Channel } from '../../../src/dsp/modulation';
import type { Random } from '../../../src/dsp/random';
import { Decimator, Interpolator } from '../../../src/dsp/rate';
import { isSilent } from '../../../src/dsp/silence';
import { BASEBAND_RATE, type BasebandLane } from '../baseband';
import { Blemishes, Coupling } from './blemishes';
import type { Climate } from './climate';
import { Receiver } from './receiver';
import type { RfTraits } from './traits';
import { Transmitter } from './transmitter';

/** The audio side of a device with transmitters and receivers. On its lanes, 1 is maximum modulation. */
export interface Equipment {
  readonly channel: Channel;
  /** One for each radio lane. */
  readonly chans: readonly (number | undefined)[];
  readonly blockSamples: number;
  readonly climate: Climate;
  readonly random: Random;
  /** Maximum modulation on an audio port. */
  readonly audioScale: number;
  /** False if the receiver need not run while nothing is sent to it, because only a carrier gets past its squelch. */
  readonly hearsNoise: boolean;
  /** Lines that it brings out to the bench, each with its level at present. */
  readonly signs?: readonly { role: 'ptt' | 'decoder'; level(): number }[];
  /** Fills `sent` and `line.output`, which come silent. */
  step(received: readonly BasebandLane[], sent: readonly BasebandLane[], line: LineAudio): void;
}

export interface LineAudio {
  input: Float32Array;
  output: Float32Array;
}

/** Carries one lane between the port and the baseband. */
interface Link {
  receive(samples: Float32Array, lane: BasebandLane): void;
  send(lane: BasebandLane, samples: Float32Array): void;
}

function scale(samples: Float32Array, factor: number): void {
  if (factor !== 1) for (let index = 0; index < samples.length; index++) samples[index] *= factor;
}

function audioLink(factor: number, audioScale: number): Link {
  const decimator = new Decimator(factor);
  const interpolator = new Interpolator(factor);
  const quiet = { received: true, sent: true };
  return {
    receive(samples, lane) {
      lane.carrier = !isSilent(samples);
      if (lane.carrier || !quiet.received) decimator.run(samples, lane.audio);
      else lane.audio.fill(0);
      quiet.received = !lane.carrier;
      if (lane.carrier) scale(lane.audio, 1 / audioScale);
    },
    send({ audio }, samples) {
      const silent = isSilent(audio);
      if (silent && quiet.sent) return void samples.fill(0);
      quiet.sent = silent;
      interpolator.run(audio, samples);
      scale(samples, audioScale);
    },
  };
}

function rfLink(
  { channel, climate, random, hearsNoise }: Equipment,
  sampleRate: number,
  index: number,
): Link {
  const traits = (): RfTraits => climate.rfOf(index);
  const receiver = new Receiver(channel, sampleRate, random, climate.rf);
  const transmitter = new Transmitter(channel, sampleRate, random);
  let wasSilent = true;
  return {
    receive(iq, lane) {
      const silent = !hearsNoise && isSilent(iq);
      if (silent && wasSilent) lane.carrier = false;
      else receiver.run(iq, lane, traits());
      if (!hearsNoise && !lane.carrier) lane.audio.fill(0);
      wasSilent = silent;
    },
    send: (lane, iq) => transmitter.run(lane, iq, traits()),
  };
}

/** A port with a lane for each radio channel, then the line. Its rate is a whole multiple of the baseband's. */
export function openFrontEnd(equipment: Equipment, { signal, minSampleRate = 0 }: PortRequest): Port {
  const { chans, channel, blockSamples, audioScale, climate, signs = [] } = equipment;
  const leastRate = Math.max(minSampleRate, signal === 'iq' ? 1.5 * channel.spacingHz : BASEBAND_RATE);
  const factor = Math.ceil(leastRate / BASEBAND_RATE);
  const sampleRate = factor * BASEBAND_RATE;
  const lanes: Lane[] = [
    ...chans.map((chan): Lane => ({ role: 'air', signal, chan })),
    { role: 'line', signal: 'audio' },
  ];
  const links = chans.map((_, index) =>
    signal === 'iq' ? rfLink(equipment, sampleRate, index) : audioLink(factor, audioScale),
  );
  links.push(audioLink(factor, 1));
  const newLane = (): BasebandLane => ({
    audio: new Float32Array(blockSamples),
    carrier: false,
    data: false,
  });
  const [inward, outward] = [lanes.map(newLane), lanes.map(newLane)];
  const [received, sent] = [inward.slice(0, -1), outward.slice(0, -1)];
  const line = { input: inward[chans.length].audio, output: outward[chans.length].audio };
  const blemishes = chans.map(() => ({ added: new Blemishes(), coupling: new Coupling() }));
  // The synthesiser's frequency does not show in the envelope of AM.
  const hzPerUnit = channel.modulation === 'fm' ? maxDeviationHz(channel) : Infinity;
  lanes.push(...signs.map(({ role }): Lane => ({ role, signal: 'audio' })));
  const shape = { sampleRate, lanes, blockSamples: factor * blockSamples, leadSamples: 0, realTime: false };
  const block = silentBlock(shape);
  return {
    ...shape,
    exchange(fromTester) {
      for (let index = 0; index < links.length; index++) {
        links[index].receive(fromTester[index], inward[index]);
        outward[index].audio.fill(0);
        outward[index].carrier = outward[index].data = false;
      }
      equipment.step(received, sent, line);
      for (let index = 0; index < chans.length; index++) {
        const rf = climate.rfOf(index);
        blemishes[index].added.add(sent[index], rf, hzPerUnit);
        if (signal === 'audio' && rf.couplingHz > 0)
          blemishes[index].coupling.run(sent[index].audio, rf.couplingHz);
      }
      for (let index = 0; index < signs.length; index++)
        block[links.length + index].fill(signs[index].level());
      for (let index = 0; index < links.length; index++) links[index].send(outward[index], block[index]);
      return block;
    },
  };
}
