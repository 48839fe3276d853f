import type { Mode } from './mode';

/** Each is loaded only if it is wanted. */
export const MODES: Record<string, () => Promise<Mode>> = {
  ffsk: async () => (await import('./ffsk')).ffsk,
};
