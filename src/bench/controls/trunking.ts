import type { Control } from './control';

/** The transmitter goes off the air, then sends the start-up sequence of MPT 1327 3.3.3.1. */
export const restartControlChannel: Control<Record<string, never>> = {
  name: 'restart-control-channel',
  prompt: () => 'Take the control channel off the air, then start it again.',
};

/** The tester asks for it only when a TSC has stopped serving calls. */
export const reset: Control<Record<string, never>> = {
  name: 'reset',
  prompt: () => 'The TSC has stopped serving calls. Restart it, so that it holds no call or request.',
};
