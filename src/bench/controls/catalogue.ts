import type { Control } from './control';
import { restartControlChannel } from './trunking';

/** Every control that a built-in scenario may ask for. */
export const CONTROLS: readonly Control<never>[] = [restartControlChannel];
