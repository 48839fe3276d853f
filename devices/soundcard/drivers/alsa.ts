import { execFile, spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { promisify } from 'node:util';
import { UserError } from '../../../src/errors';
import { bytesOf, framer, type Driver, type StreamConfig, type StreamEvents } from './driver';

/** In blocks. Playing starts with the first, so the size adds nothing to the round trip. */
const BUFFER_BLOCKS = 32;

function missing(program: string): never {
  throw new UserError(`Cannot run ${program}, which the alsa driver needs. Install alsa-utils.`);
}

/** ALSA, through aplay and arecord. */
export const alsa: Driver = {
  async open(config, events) {
    // Few cards have an odd number of channels.
    const [outputs, inputs] = [config.outputs, config.inputs].map((count) => count + (count % 2));
    const player = start('aplay', config.outputDevice, outputs, config);
    const recorder = start('arecord', config.inputDevice, inputs, config);
    const close = (): void => [player, recorder].forEach((child) => child.kill('SIGKILL'));
    await Promise.all(
      [player, recorder].map((child) =>
        once(child, 'spawn').catch(() => (close(), missing(child.spawnfile))),
      ),
    );
    for (const child of [player, recorder]) watch(child, events);
    recorder.stdout.on(
      'data',
      framer(inputs * config.blockFrames, (frames) => events.captured(frames)),
    );
    return {
      outputs,
      inputs,
      keepsTime: false,
      write: (frames) => player.stdin.write(bytesOf(frames)),
      close,
    };
  },

  async devices() {
    return { outputs: await listedBy('aplay'), inputs: await listedBy('arecord') };
  },
};

function start(
  program: string,
  device: string | undefined,
  channels: number,
  { sampleRate, blockFrames }: StreamConfig,
): ChildProcessWithoutNullStreams {
  const options = {
    device: device ?? 'default',
    'file-type': 'raw',
    format: 'FLOAT_LE',
    rate: sampleRate,
    channels,
    'period-size': blockFrames,
    'buffer-size': BUFFER_BLOCKS * blockFrames,
    'start-delay': 1,
  };
  const words = Object.entries(options).map(([name, value]) => `--${name}=${value}`);
  return spawn(program, words, { env: { ...process.env, LC_ALL: 'C' } });
}

function watch(child: ChildProcessWithoutNullStreams, events: StreamEvents): void {
  let complaint = `${child.spawnfile} ended`;
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    if (text.includes('underrun')) events.underrun();
    complaint = text.split('\n').find((line) => line.startsWith(`${child.spawnfile}: `)) ?? complaint;
  });
  // A broken pipe is followed by the close, which knows the cause.
  child.stdin.on('error', () => undefined);
  child.on('close', () => events.lost(complaint));
}

async function listedBy(program: string): Promise<string[]> {
  const { stdout } = await promisify(execFile)(program, ['--list-pcms']).catch(() => missing(program));
  return [...stdout.matchAll(/^(\S.*)(?:\n +(.*))?/gm)].map(([, name, about]) =>
    about ? `${name} (${about})` : name,
  );
}
