import type { AdapterSettings } from '../../bench/profile/adapter';
import type { DeviceKind } from '../../bench/profile/schema';

export type AdapterName = AdapterSettings['type'];

const tuning = (kind: DeviceKind): string =>
  kind === 'radio' ? "\n    frequencyHz: 165.0125 MHz # The radio's channel." : '';

const LANES: Record<DeviceKind, string> = {
  tsc: `
  # One for each radio channel, in the order of "trunking.channels": the control channel first.
  # A call needs a lane for its traffic channel, and so a card with more than two channels.
  lanes:
    - { output: 1, input: 1 }
    # - { output: 3, input: 3 }`,
  radio: `
  # The radio channel: flat audio to a signal generator, and from a modulation meter.
  lanes:
    - { output: 1, input: 1 }
    # - { role: line, output: 3, input: 3 } # The radio's microphone input and speaker output.`,
};

/** What follows `type:` in the adapter section. */
export const ADAPTER_TEMPLATES: Record<AdapterName, (kind: DeviceKind) => string> = {
  soundcard: (kind) => `
  # driver: alsa # pulse (also for PipeWire), alsa, or rtaudio (macOS and Windows).
  # outputDevice: plughw:CARD=USB # "mptc doctor" lists the names. Both must be one card.
  # inputDevice: plughw:CARD=USB
  # A plain cable from an output to an input, by which the bench times itself. The left channel is 1.
  loopback: { output: 2, input: 2 }${LANES[kind]}
    # To key a transmitter of the bench's own, add to its lane: ptt: { serial: /dev/ttyUSB0, line: rts }`,

  sdr: (kind) => `
  soapy: driver=lime # SoapySDR's arguments for the device. This adapter also needs: npm install zeromq
  sampleRateHz: 960 kHz
  # Set this only once the SDR is joined to the device by a cable and an attenuator, with no antenna.
  transmit: false
  receive:
    gainDb: 0${tuning(kind)}
  send:
    gainDb: 0${tuning(kind)}`,

  'rtl-tcp': (kind) => `
  address: 127.0.0.1:1234 # Where rtl_tcp listens. It only receives, so what needs a stimulus is NOT_TESTED.
  receive:
    gainDb: 20${tuning(kind)}`,

  pipe: () => `
  command: ./my-device # Run in this folder. It exchanges samples on its standard input and output.
  # address: 127.0.0.1:5327 # In place of "command", for a program that is already running.`,

  module: () => `
  path: ./my-adapter.ts # It exports "connect".
  # options: { port: /dev/ttyACM0 } # Handed to it as they are.`,

  simulated: () => '',
};
