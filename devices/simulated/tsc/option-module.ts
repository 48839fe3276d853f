import type { OptionName, Options } from '../../../src/bench/profile/options';
import type { Tsc } from './model';

/** Adds one standard option to a TSC, given its settings from the profile. */
export type OptionModule<Name extends OptionName> = (tsc: Tsc, settings: NonNullable<Options[Name]>) => void;
