import { oneOf } from './answers';
import type { Control } from './control';

export const MONITOR_CHANNEL: Control<Record<string, never>> = {
  name: 'monitor-channel',
  prompt: () =>
    "Use the radio's monitor button, hook or busy lamp to find out whether the channel is in use.",
  answer: '"busy" or "free"',
  ...oneOf('busy', 'free'),
};
