import { AmDemodulator, AmModulator } from './am';
import { FmDemodulator, FmModulator } from './fm';

/** How a radio channel is modulated. An audio value of 1 stands for the most that the channel allows. */
export interface Channel {
  spacingHz: number;
  modulation: 'fm' | 'am';
}

export type Modulator = FmModulator | AmModulator;
export type Demodulator = FmDemodulator | AmDemodulator;

/** 2.5 kHz in a 12.5 kHz channel, and 5 kHz in a 25 kHz one. */
export function maxDeviationHz({ spacingHz }: Channel): number {
  return spacingHz / 5;
}

export function modulatorFor(channel: Channel, sampleRate: number): Modulator {
  if (channel.modulation === 'am') return new AmModulator(sampleRate);
  return new FmModulator(sampleRate, maxDeviationHz(channel));
}

export function demodulatorFor(channel: Channel, sampleRate: number): Demodulator {
  if (channel.modulation === 'am') return new AmDemodulator(sampleRate);
  return new FmDemodulator(sampleRate, maxDeviationHz(channel));
}
