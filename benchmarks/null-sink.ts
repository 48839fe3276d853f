import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pulse } from '../devices/soundcard/drivers/pulse';

/** In ALSA's order, so that its pulse plug-in keeps the channels' numbers. */
const CHANNEL_MAP = 'front-left,front-right,rear-left,rear-right,front-center,lfe,side-left,side-right';
const START_LIMIT_MS = 20_000;

export interface NullSink {
  /** For the user's own files. It is removed at the end. */
  folder: string;
  socket: string;
  pid?: number;
  stop(): Promise<void>;
}

/** A private PulseAudio daemon with one null sink of eight channels, each of which is a cable from output to input. */
export async function startNullSink(): Promise<NullSink> {
  const folder = mkdtempSync(join(tmpdir(), 'mptc-pulse-'));
  const socket = join(folder, 'socket');
  const modules = [
    `module-null-sink sink_name=bench format=float32le rate=48000 channels=8 channel_map=${CHANNEL_MAP} norewinds=1`,
    `module-native-protocol-unix socket=${socket} auth-anonymous=1`,
  ];
  const options = ['-n', '--daemonize=no', '--exit-idle-time=-1', '--use-pid-file=no', '--disable-shm=yes'];
  const daemon = spawn('pulseaudio', [...options, ...modules.map((module) => `--load=${module}`)], {
    env: {
      PATH: process.env.PATH,
      HOME: folder,
      XDG_RUNTIME_DIR: folder,
      DBUS_SESSION_BUS_ADDRESS: 'disabled:',
      DBUS_SYSTEM_BUS_ADDRESS: 'disabled:',
    },
    stdio: 'ignore',
  });
  await once(daemon, 'spawn').catch(() => {
    throw new Error('pulseaudio is missing. Install it.');
  });
  const ended = once(daemon, 'exit');
  const stop = async (): Promise<void> => {
    daemon.kill('SIGKILL');
    await ended;
    rmSync(folder, { recursive: true, force: true });
  };
  for (const deadline = Date.now() + START_LIMIT_MS; !(await pulse.devices(socket).catch(() => false));) {
    if (Date.now() > deadline || daemon.exitCode !== null) {
      await stop();
      throw new Error('pulseaudio did not start.');
    }
    await sleep(50);
  }
  return { folder, socket, pid: daemon.pid, stop };
}
