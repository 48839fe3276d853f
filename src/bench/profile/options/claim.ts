import { z } from 'zod';
import { either, flag, isSection, section } from '../values';

type Settings<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>>;

/**
 * A standard option. `true` claims it with the default settings, and a section claims it with its own. It reads as
 * the settings, or as undefined if it is not claimed.
 */
export function claim<Shape extends z.ZodRawShape = Record<never, never>>(
  shape = {} as Shape,
): z.ZodOptional<z.ZodType<Settings<Shape> | undefined>> {
  const settings = section(shape);
  const unclaimed = z.unknown().transform(() => undefined);
  const defaults = z.preprocess(() => ({}), settings);
  return either<Settings<Shape> | undefined>((input) => {
    if (isSection(input) && Object.keys(shape).length > 0) return settings;
    const claimed = flag.safeParse(input);
    if (!claimed.success) return flag.transform(() => undefined);
    return claimed.data ? defaults : unclaimed;
  }).optional();
}
