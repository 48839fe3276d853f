import type { Block, Lane } from '../../src/bench/port';
import { CHANNEL_RATE, type SdrSettings, type Tuning } from '../../src/bench/profile/adapters/sdr';
import { frequenciesOf } from '../../src/codec/mpt1327/channels';
import type { Profile } from '../../src/bench/profile/schema';
import { declaredChans } from '../../src/bench/profile/trunking';
import { Inconclusive, NotTested } from '../../src/bench/verdict';
import { Downconverter, rateToPass, Upconverter, type ChannelPlace } from '../../src/dsp/channeliser';
import { UserError } from '../../src/errors';

/** A lane at amplitude 1 is sent at this part of full scale, which leaves room for several channels at once. */
export const SEND_SCALE = 0.25;

/** With every channel above the centre, neither the SDR's spike at 0 Hz nor an image falls on one. */
const CENTRE_BELOW_HZ = 50_000;
/** Any nearer, and a lane would hold its neighbour's carrier, which the device would get the blame for. */
const LEAST_APART_HZ = 37_500;
/** An SDR's own filters leave about this much of its rate flat, on each side of the centre. */
const USABLE = 0.4;

/** Where the radio channels lie in what an SDR receives, or in what it sends. */
export interface Span {
  sampleRate: number;
  centreHz: number;
  /** In the order of the lanes. */
  offsetsHz: number[];
}

/** There is one to send on only if the profile allows the SDR to transmit. */
export interface Spans {
  receive: Span;
  send?: Span;
}

export function lanesOf(profile: Profile): Lane[] {
  if (profile.device.kind === 'radio') return [{ role: 'air', signal: 'iq' }];
  return declaredChans(profile.trunking).map((chan) => ({ role: 'air', signal: 'iq', chan }));
}

export function planSpan(
  profile: Profile,
  side: 'receive' | 'send',
  tuning: Tuning,
  sampleRate: number,
): Span {
  const frequencies = channelFrequencies(profile, side, tuning);
  checkApart(frequencies);
  const centreHz = tuning.centreHz ?? Math.min(...frequencies) - CENTRE_BELOW_HZ;
  const offsetsHz = frequencies.map((frequencyHz) => frequencyHz - centreHz);
  const outside = offsetsHz.findIndex((offsetHz) => !fits(offsetHz, sampleRate));
  if (outside < 0) return { sampleRate, centreHz, offsetsHz };
  throw new UserError(
    `The channel on ${frequencies[outside] / 1e6} MHz lies outside the span of ${sampleRate / 1e3} kS/s about ` +
      `${centreHz / 1e6} MHz. Raise adapter.sampleRateHz, or move adapter.${side}.centreHz.`,
  );
}

export function planSpans(profile: Profile, settings: SdrSettings): Spans {
  const plan = (side: 'receive' | 'send'): Span =>
    planSpan(profile, side, settings[side], settings.sampleRateHz);
  return { receive: plan('receive'), send: settings.transmit ? plan('send') : undefined };
}

export function fits(offsetHz: number, sampleRate: number, widthHz = CHANNEL_RATE / 2): boolean {
  return Math.abs(offsetHz) + widthHz / 2 <= USABLE * sampleRate;
}

function checkApart(frequencies: readonly number[]): void {
  const sorted = frequencies.toSorted((a, b) => a - b);
  const near = sorted.findIndex((hz, index) => index > 0 && hz - sorted[index - 1] < LEAST_APART_HZ);
  if (near < 0) return;
  throw new UserError(
    `An SDR cannot keep the channels on ${sorted[near - 1] / 1e6} and ${sorted[near] / 1e6} MHz apart. ` +
      `Give the TSC channels that are at least ${LEAST_APART_HZ / 1000} kHz from one another.`,
  );
}

function channelFrequencies(profile: Profile, side: 'receive' | 'send', { frequencyHz }: Tuning): number[] {
  if (profile.device.kind === 'radio') {
    if (frequencyHz !== undefined) return [frequencyHz];
    throw new UserError(`The profile needs adapter.${side}.frequencyHz, the radio's channel.`);
  }
  const chans = declaredChans(profile.trunking);
  if (chans.length === 0) throw new UserError('The profile needs trunking.channels, to tune the SDR.');
  return chans.map((chan) => {
    const base = frequenciesOf(chan, profile.trunking.channels.plan);
    if (!base)
      throw new UserError(`The profile's trunking.channels.plan gives no frequency for CHAN ${chan}.`);
    return side === 'receive' ? base.forwardHz : base.returnHz;
  });
}

/** The most by which a span's rate can be divided for lanes with `widthHz` flat. It leaves a multiple of the least rate. */
export function factorFor({ sampleRate, offsetsHz }: Span, widthHz = 0): number {
  if (!offsetsHz.every((offsetHz) => fits(offsetHz, sampleRate, widthHz))) {
    throw new NotTested(`Needs ${widthHz / 2000} kHz of the SDR's span on each side of the channel.`);
  }
  const most = sampleRate / CHANNEL_RATE;
  let multiple = Math.max(1, Math.ceil(rateToPass(widthHz) / CHANNEL_RATE));
  while (most % multiple !== 0) multiple++;
  return most / multiple;
}

function placesIn({ sampleRate, offsetsHz }: Span, factor: number): ChannelPlace[] {
  return offsetsHz.map((offsetHz) => ({ spanRate: sampleRate, offsetHz, factor }));
}

/** Makes a function that takes a block of the span apart into lanes. */
export function channeliser(span: Span, factor: number): (samples: Float32Array) => Block {
  const converters = placesIn(span, factor).map((place) => new Downconverter(place));
  return (samples) => converters.map((converter) => converter.take(samples));
}

/** Makes a function that puts lanes together into a new block of the span. */
export function combiner(span: Span, factor: number, scale: number): (lanes: Block) => Float32Array {
  const converters = placesIn(span, factor).map((place) => new Upconverter(place));
  return (lanes) => {
    const samples = new Float32Array(lanes[0].length * factor);
    converters.forEach((converter, lane) =>
      converter.add(
        lanes[lane].map((value) => value * scale),
        samples,
      ),
    );
    return samples;
  };
}

/** True if I or Q reaches full scale, where a converter would clip. */
export function clips(samples: Float32Array): boolean {
  for (let index = 0; index < samples.length; index++) if (Math.abs(samples[index]) > 0.995) return true;
  return false;
}

/** A clipped signal spreads, and the device would get the blame. */
export function checkReceived(samples: Float32Array): Float32Array {
  if (!clips(samples)) return samples;
  throw new Inconclusive('The SDR is overloaded. Lower adapter.receive.gainDb, or add attenuation.');
}
