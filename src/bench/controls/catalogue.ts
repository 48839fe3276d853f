import type { Control } from './control';

/** Every control that a built-in scenario may ask for. */
export const CONTROLS: readonly Control<never>[] = [];
