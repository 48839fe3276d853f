import type { DecodeOptions, Mode } from './mode';

/** Each is loaded only if it is wanted. */
export const MODES: Record<string, (options: DecodeOptions) => Promise<Mode>> = {
  ffsk: async () => (await import('./ffsk')).ffsk,
  selcall: async (options) => (await import('./selcall')).selcall(options),
  dcs: async () => (await import('./dcs')).dcs,
};
