import { messageOf, UserError } from '../../../src/errors';
import { bytesOf, framer, SAMPLE_BYTES, type Driver, type StreamConfig } from './driver';
import { PulseClient } from './pulse-client';
import { tag, type Value } from './pulse-tags';

const CREATE = { playback: 3, record: 5 };
const NOTICE = { underflow: 63, playbackKilled: 64, recordKilled: 65 };
const SIDES = {
  output: { describe: 21, list: 22, defaultName: '@DEFAULT_SINK@' },
  input: { describe: 23, list: 24, defaultName: '@DEFAULT_SOURCE@' },
};
const VALUES_PER_DEVICE = 15;
const UNSET = tag.number(0xffffffff);
const [YES, NO] = [tag.flag(true), tag.flag(false)];
/** No remapping and no remixing; our format, rate and channels; no moving to another device; a fixed rate. */
const STREAM_FLAGS = [YES, YES, NO, NO, NO, YES, NO];
const PROPERTIES = tag.properties({ 'media.name': 'mptc bench' });

interface Device {
  name: string;
  description: string;
  sampleRate: number;
  positions: Buffer;
}

/**
 * Speaks to the server directly, because pacat cannot ask for a stream with no prebuffering. Such a stream runs on
 * through an underrun, so the round trip stays as it was.
 */
export const pulse: Driver = {
  async open(config, events) {
    const client = await PulseClient.connect(config.server);
    try {
      const sink = await find(client, 'output', config.outputDevice, config.outputs);
      const source = await find(client, 'input', config.inputDevice, config.inputs);
      const [outputs, inputs] = [sink.positions.length, source.positions.length];
      await client.ask(CREATE.record, ...recordRequest(source, config));
      const [channel] = await client.ask(CREATE.playback, ...playbackRequest(sink, config));
      client.onSamples = framer(inputs * config.blockFrames, (frames) => events.captured(frames));
      client.onLost = (cause) => events.lost(cause);
      client.onNotice = (notice) => {
        if (notice === NOTICE.underflow) events.underrun();
        if (notice === NOTICE.playbackKilled || notice === NOTICE.recordKilled) events.lost('it was removed');
      };
      const write = (frames: Float32Array): void => client.send(Number(channel), bytesOf(frames));
      return { outputs, inputs, keepsTime: true, write, close: () => client.close() };
    } catch (error) {
      client.close();
      throw error instanceof UserError
        ? error
        : new UserError(`Cannot open the sound card: ${messageOf(error)}.`);
    }
  },

  async devices(server) {
    const client = await PulseClient.connect(server);
    const lines = async (side: keyof typeof SIDES): Promise<string[]> =>
      devicesIn(await client.ask(SIDES[side].list)).map(
        ({ name, description, positions, sampleRate }) =>
          `${name} (${description}, ${positions.length} channels, ${sampleRate} Hz)`,
      );
    try {
      return { outputs: await lines('output'), inputs: await lines('input') };
    } finally {
      client.close();
    }
  },
};

function devicesIn(values: Value[]): Device[] {
  return Array.from({ length: values.length / VALUES_PER_DEVICE }, (_, index) => {
    const [, name, description, sampleRate, positions] = values.slice(index * VALUES_PER_DEVICE);
    return { name, description, sampleRate, positions } as Device;
  });
}

async function find(
  client: PulseClient,
  side: keyof typeof SIDES,
  name: string | undefined,
  channels: number,
): Promise<Device> {
  const { describe, defaultName } = SIDES[side];
  const [device] = devicesIn(
    await client.ask(describe, UNSET, tag.text(name ?? defaultName)).catch((error: unknown) => {
      throw new UserError(
        `Cannot open the ${side} "${name ?? 'default'}": ${messageOf(error)}. Set "adapter.${side}Device"; "mptc doctor" lists them.`,
      );
    }),
  );
  if (device.positions.length >= channels) return device;
  throw new UserError(
    `The ${side} "${device.name}" has no channel ${channels}: it has ${device.positions.length}.`,
  );
}

/** How both kinds of request begin: the device's own channels, the server's longest queue, and running at once. */
function streamOn({ name, positions }: Device, sampleRate: number): Buffer[] {
  const format = tag.floatSamples(positions.length, sampleRate);
  return [format, tag.channelMap(positions), UNSET, tag.text(name), UNSET, NO];
}

function recordRequest(source: Device, { sampleRate, blockFrames }: StreamConfig): Buffer[] {
  const fragment = tag.number(blockFrames * source.positions.length * SAMPLE_BYTES);
  const [peaksOnly, adjustLatency] = [NO, YES];
  return [
    ...streamOn(source, sampleRate),
    fragment,
    ...STREAM_FLAGS,
    peaksOnly,
    adjustLatency,
    PROPERTIES,
    UNSET,
  ];
}

function playbackRequest(sink: Device, { sampleRate, blockFrames }: StreamConfig): Buffer[] {
  const blockBytes = blockFrames * sink.positions.length * SAMPLE_BYTES;
  // The server gives the card (target - 2 x request) / 2, which is one block.
  const [target, prebuffer, request, syncId] = [4 * blockBytes, 0, blockBytes, 0].map(tag.number);
  const [muted, adjustLatency] = [NO, YES];
  return [
    ...streamOn(sink, sampleRate),
    ...[target, prebuffer, request, syncId, tag.unityVolume(sink.positions.length)],
    ...[...STREAM_FLAGS, muted, adjustLatency, PROPERTIES],
  ];
}
