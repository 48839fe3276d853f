import type { z } from 'zod';
import { choice, flag, quantity, section, text } from '../values';
import { address } from './address';

/** The least rate of a channel that is taken from a span. A span's rate is a multiple of it. */
export const CHANNEL_RATE = 48_000;

const frequency = quantity('Hz', { min: 1e5, max: 1e10 });
const timeoutS = quantity('s', { min: 0.1, max: 3600 }).default(10);

const spanRate = quantity('Hz', { min: 5 * CHANNEL_RATE, max: 20e6 }).refine(
  (rate) => rate % CHANNEL_RATE === 0,
  {
    error: 'must be a multiple of 48 kHz, such as 240 kHz, 960 kHz or 2.4 MHz',
  },
);

const tuning = {
  /** The channel of a radio. Those of a TSC come from `trunking.channels`. */
  frequencyHz: frequency.optional(),
  /** The middle of the span. It is 50 kHz below the lowest channel unless it is given. */
  centreHz: frequency.optional(),
  gainDb: quantity('dB', { min: -100, max: 120 }).default(0),
};

const direction = section({
  ...tuning,
  /** The SDR's name for the connector. */
  antenna: text.optional(),
  /** SoapySDR stream arguments, such as "bufflen=2048". */
  streamArgs: text.optional(),
  /** Without `soapy`: the ZeroMQ socket that whoever sends in this direction binds. */
  socket: address.optional(),
});

export type Tuning = Pick<z.output<typeof direction>, keyof typeof tuning>;

/** Full-duplex IQ through GNU Radio. Directions are the tester's: it receives what the device transmits. */
export const sdr = section({
  type: choice(['sdr']),
  /** SoapySDR device arguments, such as "driver=lime". With them, mptc starts its own flowgraph. */
  soapy: text.optional(),
  /** The Python that GNU Radio is installed for. */
  python: text.optional(),
  sampleRateHz: spanRate.default(960_000),
  receive: direction.prefault({}),
  send: direction.prefault({}),
  /** Until this is true, the SDR's transmitter is not even opened. */
  transmit: flag.default(false),
  /** The round trip to keep. A longer one bears a busier machine, but replies in the next slot must then be sent ahead. */
  roundTripMs: quantity('ms', { min: 10, max: 2000 }).default(20),
  /** True if the far end makes a sample only for each that it is sent, as `mptc serve` can. No radio does. */
  lockStep: flag.default(false),
  /** How long the stream may stop, by the wall clock. */
  timeoutS,
  /** Where a program serves controls by the pipe protocol. */
  controlsAt: address.optional(),
})
  .refine(({ soapy, receive }) => (soapy === undefined) !== (receive.socket === undefined), {
    error: 'needs either "soapy", or a "socket" under "receive", and not both',
  })
  .refine(({ soapy, transmit, send }) => soapy !== undefined || !transmit || send.socket !== undefined, {
    error: 'needs a "socket" under "send" to transmit',
  })
  .refine(({ lockStep, transmit }) => transmit || !lockStep, {
    error: 'needs "transmit: true" for lock-step',
  });

export type SdrSettings = z.output<typeof sdr>;

/** An RTL-SDR dongle behind the rtl_tcp server. It only receives. */
export const rtlTcp = section({
  type: choice(['rtl-tcp']),
  address: address.prefault('1234'),
  sampleRateHz: spanRate
    .refine((rate) => rate <= 300_000 || (rate > 900_000 && rate <= 3_200_000), {
      error: 'must be a rate that the dongle has: up to 300 kHz, or above 900 kHz and up to 3.2 MHz',
    })
    .default(960_000),
  receive: section(tuning).prefault({}),
  /** The correction for the dongle's crystal, in whole parts per million. */
  correctionPpm: quantity('ppm', { min: -1000, max: 1000 })
    .refine(Number.isInteger, { error: 'must be a whole number' })
    .default(0),
  /** How long the stream may stop, or how far it may fall behind, by the wall clock. */
  timeoutS,
});

export type RtlTcpSettings = z.output<typeof rtlTcp>;
