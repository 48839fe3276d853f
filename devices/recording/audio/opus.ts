import { amplitudeOfDb } from '../../../src/dsp/decibels';
import { checkChannelCount, damagedNear, unreadable, type Audio, type FlawListener } from './audio';
import type { ByteSource } from './byte-source';
import { oggPackets } from './ogg';

/** Whatever the rate of the original. */
const OPUS_RATE = 48_000;
const HEAD_BYTES = 19;

/** Ogg Opus (RFC 7845). */
export async function readOpus(source: ByteSource, onFlaw: FlawListener): Promise<Audio> {
  const packets = oggPackets(source, 'OpusHead');
  const { value: head } = await packets.next();
  if (!head || head.length < HEAD_BYTES)
    throw unreadable(source.name, 'it holds no Opus audio that can be decoded');
  const channelCount = head[9];
  checkChannelCount(source.name, channelCount);
  const gain = amplitudeOfDb(head.readInt16LE(16) / 256);
  const mapping = head[18] !== 0 && {
    streamCount: head[19],
    coupledStreamCount: head[20],
    channelMappingTable: [...head.subarray(21)],
  };
  const options = { channels: channelCount, preSkip: head.readUInt16LE(10), ...mapping };

  async function* blocks(): AsyncGenerator<Float32Array[]> {
    const decoder = new (await import('opus-decoder')).OpusDecoder(options);
    await decoder.ready;
    let count = 0;
    try {
      for await (const packet of packets) {
        if (packet && /^Opus(Head|Tags)/.test(packet.toString('latin1', 0, 8))) continue;
        const decoded = packet && decoder.decodeFrame(packet);
        if (!decoded || decoded.errors.length > 0) onFlaw(damagedNear(source.name, count / OPUS_RATE));
        if (!decoded?.samplesDecoded) continue;
        count += decoded.samplesDecoded;
        yield gain === 1
          ? decoded.channelData
          : decoded.channelData.map((channel) => channel.map((level) => gain * level));
      }
    } finally {
      decoder.free();
    }
  }
  return { sampleRate: OPUS_RATE, channelCount, blocks: blocks() };
}
