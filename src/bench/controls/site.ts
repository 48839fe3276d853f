import type { Control } from './control';

export const setSys: Control<{ sys: number }> = {
  name: 'set-sys',
  prompt: ({ sys }) => `Set the site's system identity code to ${sys} (0x${sys.toString(16).toUpperCase()}).`,
};

export const moveControlChannel: Control<{ chan: number }> = {
  name: 'move-control-channel',
  prompt: ({ chan }) => `Move the control channel to CHAN ${chan}.`,
};
