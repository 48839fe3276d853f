import { messageOf, UserError } from '../../../src/errors';
import { bytesOf, framer, type Driver, type StreamConfig } from './driver';

/** An optional peer that compiles when installed. What we use of it is typed here, so that we build without it. */
const PACKAGE = 'audify';
const FLOAT32 = 0x10;
const SCHEDULE_REALTIME = 0x8;
/** Error types up to this one are warnings. */
const LAST_WARNING = 1;
/** Left to itself, RtAudio takes the first system that has a device, so any ASIO driver would hide WASAPI's cards. */
const WINDOWS_APIS = { WASAPI: 7, ASIO: 6 };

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
    const { outputs, inputs, sampleRate, blockFrames } = config;
    const { audio, output, input } = choose(await load(), config);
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
    const devices = [...(await load())].flatMap((audio) => audio.getDevices());
    const lines = (count: 'outputChannels' | 'inputChannels'): string[] =>
      devices
        .filter((device) => device[count] > 0)
        .map((device) => `${device.name} (${device[count]} channels)`);
    return { outputs: lines('outputChannels'), inputs: lines('inputChannels') };
  },
};

/** Each of the system's sound interfaces in turn, opened only if it is reached: listing ASIO loads all its drivers. */
function* interfaces(Interface: new (...api: number[]) => RtAudio): Generator<RtAudio> {
  if (process.platform !== 'win32') yield new Interface();
  else for (const api of Object.values(WINDOWS_APIS)) yield new Interface(api);
}

async function load(): Promise<Iterable<RtAudio>> {
  try {
    const audify = (await import(PACKAGE)) as { default: { RtAudio: new () => RtAudio } };
    return interfaces(audify.default.RtAudio);
  } catch (error) {
    const [cause] = messageOf(error).split('\n');
    throw new UserError(
      `The rtaudio driver needs "npm install ${PACKAGE}" beside mpt-conformance (${cause}).`,
    );
  }
}

function choose(all: Iterable<RtAudio>, config: StreamConfig): { audio: RtAudio; output: Side; input: Side } {
  let lacking: 'output' | 'input' = 'output';
  for (const audio of all) {
    const devices = audio.getDevices();
    const [output, input] = [find(devices, 'output', config), find(devices, 'input', config)];
    if (output && input) return { audio, output, input };
    if (output) lacking = 'input';
  }
  const wanted = `"${config[`${lacking}Device`] ?? 'default'}" with ${config[`${lacking}s`]} channels`;
  throw new UserError(
    `There is no ${lacking} ${wanted}. Set "adapter.${lacking}Device"; "mptc doctor" lists them.`,
  );
}

function find(devices: Device[], side: 'output' | 'input', config: StreamConfig): Side | undefined {
  const [name, nChannels] = [config[`${side}Device`], config[`${side}s`]];
  const isDefault = side === 'output' ? 'isDefaultOutput' : 'isDefaultInput';
  const device = devices.find(
    (one) => one[`${side}Channels`] >= nChannels && (name === undefined ? one[isDefault] : one.name === name),
  );
  return device && { deviceId: device.id, nChannels };
}
