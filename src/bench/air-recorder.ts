import type { Air } from './air';
import type { Capture } from './evidence';
import type { Lane } from './port';
import { Tape } from './tape';

/** Seven minutes at the simulator's rate, and 87 s at 48 kHz. */
const MAX_SAMPLES = 1 << 22;

export const AIR_CAPTURE_TITLE = 'Air capture';

/**
 * Starts to record both directions of each audio radio channel. The function returned gives the capture: a forward
 * and a return track for each channel up to the last that was used, which is how `--recording` reads it back.
 */
export function recordAir(air: Air): () => Capture | undefined {
  const { lanes, sampleRate, blockSamples, leadSamples } = air.port;
  const channels = lanes
    .map((lane, index) => ({ lane, index, heard: new Tape(MAX_SAMPLES), sent: new Tape(MAX_SAMPLES) }))
    .filter(({ lane }) => lane.role === 'air' && lane.signal === 'audio');
  let samples = 0;
  air.everyBlock((sent, received) => {
    if (samples >= air.capturedS * sampleRate) return;
    for (const channel of channels) {
      channel.heard.write(received[channel.index], samples);
      channel.sent.write(sent[channel.index], samples + leadSamples);
    }
    samples += blockSamples;
  });
  return () => {
    const used = channels.slice(
      0,
      channels.findLastIndex(({ heard, sent }) => !heard.blank || !sent.blank) + 1,
    );
    if (used.length === 0) return undefined;
    const tracks = used.flatMap(({ lane, heard, sent }) => [
      { label: trackLabel('forward', lane), samples: heard.read(samples), background: sent.blank },
      { label: trackLabel('return', lane), samples: sent.read(samples) },
    ]);
    return { title: AIR_CAPTURE_TITLE, signal: 'audio', sampleRate, tracks };
  };
}

function trackLabel(direction: string, { chan }: Lane): string {
  return chan === undefined ? direction : `${direction}:${chan}`;
}
