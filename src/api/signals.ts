// The codec, the modem and the instruments, for a user's own steps.
import * as codec from '../codec/mpt1327';
import * as counter from '../measure/counter';
import type { Reading } from '../bench/limit';
import { clockPpm } from '../bench/profile/calibration';
import type { Trial } from '../bench/trial';
import { modulate, receiveAll } from '../dsp/ffsk';
import { testSet } from '../measure/test-set';
import { ratioDb } from '../measure/uncertainty';

export interface Audio {
  samples: Float32Array;
  sampleRate: number;
}

/** MPT 1327 codewords. A message is its name and its fields, both as in the standard. */
export const mpt1327 = {
  /** A field that is not given takes its default. A maker's own codeword is `SPARE`. */
  message: codec.message,
  encode: codec.encode,
  decode: codec.decode,
  format: codec.formatMessage,
  matches: codec.matches,
  /** Makes a codeword of any 48 information bits. */
  withCheckBits: codec.withCheckBits,
};

/** The 1200 bit/s modem of MPT 1317. */
export const ffsk = {
  /** One burst: preamble, sync sequence, codewords and hang-over bit. */
  modulate(
    codewords: readonly codec.Codeword[],
    sampleRate: number,
    { sync = codec.SYNC, amplitude = 0.5 } = {},
  ): Audio {
    return { samples: modulate(codec.burstBits(sync, [codewords]), sampleRate, { amplitude }), sampleRate };
  },
  /** The codewords whose check bits are right. */
  demodulate({ samples, sampleRate }: Audio): { codeword: codec.Codeword; startS: number }[] {
    const valid = receiveAll(samples, sampleRate).codewords.filter(({ status }) => status === 'valid');
    return valid.map(({ value, startSample }) => ({ codeword: value, startS: startSample / sampleRate }));
  },
};

/** Each reading has its uncertainty, ready for `trial.findings.measure`. */
export const instruments = {
  /** The device's transmitter, demodulated if the bench gives IQ. With `toScale`, 1 is the maximum modulation. */
  async record(trial: Trial, durationS: number, { toScale = false } = {}): Promise<Audio> {
    const { audio, sampleRate } = await (
      await testSet(trial, toScale ? 'modulation' : 'audio')
    ).meter.record(durationS);
    return { samples: audio, sampleRate };
  },
  /** In Hz, of the one steady tone within 10 % of `nearHz`. It allows for the bench's declared clock. */
  toneFrequency: ({ profile }: Trial, { samples, sampleRate }: Audio, nearHz: number): Reading =>
    counter.countFrequency(samples, sampleRate, nearHz, clockPpm(profile)),
  /** The peak of the tone at `hz`, whatever else is there. */
  toneAmplitude: ({ samples, sampleRate }: Audio, hz: number): Reading =>
    counter.toneAmplitude(samples, sampleRate, hz),
  ratioDb,
};
