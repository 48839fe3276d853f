import type { z } from 'zod';
import { ptt } from '../controls';
import { choice, integer, list, quantity, section, text } from '../values';
import { address } from './address';

/** A channel of the card. The left one is 1. */
const channel = integer({ min: 1, max: 32 });

const lane = section({
  /**
   * `air` is a radio channel, and `line` the device's microphone input and speaker output. `ptt` hears its PTT line,
   * and `decoder` its decoder's lamp or buzzer.
   */
  role: choice(['air', 'line', 'ptt', 'decoder']).default('air'),
  /** The CHAN of a trunked channel. By default the air lanes follow `trunking.channels`, control channel first. */
  chan: integer({ min: 0, max: 1023 }).optional(),
  /** Where we hear the device. */
  input: channel,
  /** Where we send to it. Without it, the lane only listens. */
  output: channel.optional(),
  /** Scales what we send, to suit the input that it drives. */
  outputGainDb: quantity('dB', { min: -60, max: 6 }).default(0),
  ptt: ptt.optional(),
}).refine(({ role, output, ptt }) => role === 'air' || role === 'line' || (output ?? ptt) === undefined, {
  error: 'only listens, with that role. Leave out "output" and "ptt"',
});

const card = section({
  type: choice(['soundcard']),
  /** `pulse` also reaches PipeWire. By default it is `pulse` on Linux and `rtaudio` elsewhere. */
  driver: choice(['pulse', 'alsa', 'rtaudio']).optional(),
  /** The driver's names for the two sides of one card. By default they are the system's default devices. */
  outputDevice: text.optional(),
  inputDevice: text.optional(),
  /** The full path of the socket of a PulseAudio or PipeWire server other than the user's own. */
  server: text.optional(),
  sampleRateHz: quantity('Hz', { min: 8000, max: 192_000 })
    .refine(Number.isInteger, 'must be a whole number of samples a second')
    .default(48_000),
  /** The round trip to hold. By default it is the shortest that proves steady, from 35 ms up. */
  roundTripMs: quantity('ms', { min: 10, max: 1000 }).optional(),
  /** An output that is wired straight to an input. It carries a timing code, and a copy of the first lane. */
  loopback: section({ output: channel, input: channel }),
  lanes: list(lane).refine((lanes) => lanes.length > 0, 'needs at least one lane'),
  /** For `mptc serve` on a virtual card: a spare channel, on which it shows that it is keeping up. */
  heartbeat: channel.optional(),
  /** The round trip that `mptc serve` holds. A longer one bears a busier machine, and delays the device's answers. */
  serveRoundTripMs: quantity('ms', { min: 10, max: 1000 }).default(50),
  /** Where a program that serves the device's controls listens. */
  controlsAt: address.optional(),
});

export const soundcard = card.superRefine(({ loopback, lanes, heartbeat }, context) => {
  for (const side of ['input', 'output'] as const) {
    const used = [heartbeat, loopback[side]];
    const refuse = (number: number, ...path: PropertyKey[]): void =>
      context.addIssue({ code: 'custom', path, message: `channel ${number} is used twice. Choose another` });
    if (heartbeat === loopback[side]) refuse(heartbeat, 'heartbeat');
    lanes.forEach(({ [side]: number }, index) => {
      if (number !== undefined && used.includes(number)) refuse(number, 'lanes', index, side);
      used.push(number);
    });
  }
});

export type SoundcardSettings = z.output<typeof soundcard>;
