import { z } from 'zod';
import { loose } from '../../nearest';
import { userModule } from './adapters/module';
import { pipe } from './adapters/pipe';
import { rtlTcp, sdr } from './adapters/sdr';
import { simulated } from './adapters/simulated';
import { soundcard } from './adapters/soundcard';
import { choice, either, isSection, section } from './values';

/** By `type`. */
const SETTINGS = {
  simulated,
  pipe,
  sdr,
  'rtl-tcp': rtlTcp,
  soundcard,
  module: userModule,
};

type AdapterType = keyof typeof SETTINGS;
export type AdapterSettings = z.output<(typeof SETTINGS)[AdapterType]>;

const TYPES = Object.keys(SETTINGS) as AdapterType[];

function typeIn(input: unknown): unknown {
  return isSection(input) ? Object.entries(input).find(([key]) => loose(key) === 'type')?.[1] : undefined;
}

/** Without a known type no other key can be judged, so the error speaks of the type alone. */
const unknownType = z
  .preprocess(
    (input) => (isSection(input) ? { type: typeIn(input) } : input),
    section({ type: choice(TYPES) }),
  )
  .pipe(z.never());

export const adapter = either<AdapterSettings>((input) => {
  const typed = typeIn(input);
  const type = TYPES.find((name) => typeof typed === 'string' && loose(name) === loose(typed));
  return type ? SETTINGS[type] : unknownType;
});

/** The settings of the adapter that a profile has been found to name. */
export function adapterSettings<Type extends AdapterType>(
  profile: { adapter?: AdapterSettings },
  type: Type,
): Extract<AdapterSettings, { type: Type }> {
  if (profile.adapter?.type !== type) throw new Error(`The profile's adapter is not "${type}"`);
  return profile.adapter as Extract<AdapterSettings, { type: Type }>;
}
