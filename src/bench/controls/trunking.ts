import type { Control } from './control';

/** The transmitter goes off the air, then sends the start-up sequence of MPT 1327 3.3.3.1. */
export const restartControlChannel: Control<Record<string, never>> = {
  name: 'restart-control-channel',
  prompt: () => 'Take the control channel off the air, then start it again.',
};
