import { z } from 'zod';
import { choice, section, text } from '../values';

/** An adapter of the user's own. */
export const userModule = section({
  type: choice(['module']),
  /** A TypeScript or JavaScript file, relative to the profile, that exports `connect`. */
  path: text,
  /** Handed to `connect` as they are, with every value as text. */
  options: z
    .record(z.string(), z.unknown(), { error: 'must be a section, with its keys indented under it' })
    .default({}),
});
