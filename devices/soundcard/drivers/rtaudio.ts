import { messageOf, UserError } from '../../../src/errors';
import { bytesOf, framer, type Driver } from './driver';

/** An optional peer that compiles when installed. What we use of it is typed here, so that we build without it. */
const PACKAGE = 'audify';
const FLOAT32 = 0x10;
const SCHEDULE_REALTIME = 0x8;
/** Error types up to this one are warnings. */
const LAST_WARNING = 1;

interface Device {
  id: number;
  name: string;
  outputChannels: number;
  inputChannels: number;
  isDefaultOutput: boolean;
  isDefaultInput: boolean;
}

interface Side {
  deviceId: number;
  nChannels: number;
}

interface RtAudio {
  getDevices(): Device[];
  /** Returns the number of frames that each write must hold. */
  openStream(
    output: Side,
    input: Side,
    format: number,
    sampleRate: number,
    frames: number,
    name: string,
    captured: (bytes: Buffer) => void,
    played: null,
    flags: number,
    failed: (type: number, message: string) => void,
  ): number;
  start(): void;
  write(bytes: Buffer): void;
  closeStream(): void;
}

/** Core Audio on macOS, and WASAPI or ASIO on Windows. */
export const rtaudio: Driver = {
  async open(config, events) {
    const audio = await load();
    const { outputs, inputs, sampleRate, blockFrames } = config;
    const output = find(audio, 'output', config.outputDevice, outputs);
    const input = find(audio, 'input', config.inputDevice, inputs);
    const captured = framer(inputs * config.blockFrames, (frames) => events.captured(frames));
    const failed = (type: number, message: string): void =>
      void (type > LAST_WARNING && events.lost(message));
    try {
      const frames = audio.openStream(
        output,
        input,
        FLOAT32,
        sampleRate,
        blockFrames,
        'mptc',
        captured,
        null,
        SCHEDULE_REALTIME,
        failed,
      );
      audio.start();
      const size = frames * outputs;
      const writeWhole = framer(size, (whole) => {
        for (let at = 0; at < whole.length; at += size) audio.write(bytesOf(whole.subarray(at, at + size)));
      });
      const write = (samples: Float32Array): void => writeWhole(bytesOf(samples));
      return { outputs, inputs, keepsTime: false, write, close: () => audio.closeStream() };
    } catch (error) {
      throw new UserError(`Cannot open the sound card: ${messageOf(error)}`);
    }
  },

  async devices() {
    const devices = (await load()).getDevices();
    const lines = (count: 'outputChannels' | 'inputChannels'): string[] =>
      devices
        .filter((device) => device[count] > 0)
        .map((device) => `${device.name} (${device[count]} channels)`);
    return { outputs: lines('outputChannels'), inputs: lines('inputChannels') };
  },
};

async function load(): Promise<RtAudio> {
  try {
    const audify = (await import(PACKAGE)) as { default: { RtAudio: new () => RtAudio } };
    return new audify.default.RtAudio();
  } catch (error) {
    const [cause] = messageOf(error).split('\n');
    throw new UserError(
      `The rtaudio driver needs "npm install ${PACKAGE}" beside mpt-conformance (${cause}).`,
    );
  }
}

function find(audio: RtAudio, side: 'output' | 'input', name: string | undefined, nChannels: number): Side {
  const isDefault = side === 'output' ? 'isDefaultOutput' : 'isDefaultInput';
  const device = audio
    .getDevices()
    .find(
      (one) =>
        one[`${side}Channels`] >= nChannels && (name === undefined ? one[isDefault] : one.name === name),
    );
  if (device) return { deviceId: device.id, nChannels };
  throw new UserError(
    `There is no ${side} "${name ?? 'default'}" with ${nChannels} channels. Set "adapter.${side}Device"; "mptc doctor" lists them.`,
  );
}
