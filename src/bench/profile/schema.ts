import type { z } from 'zod';
import { adapter } from './adapter';
import { calibration } from './calibration';
import { declaration } from './declaration';
import { trunking } from './trunking';
import { controls } from './controls';
import { dcs } from './dcs';
import { entered } from './entered';
import { limits } from './limits';
import { power } from './power';
import { radio } from './radio';
import { selcall } from './selcall';
import { choice, flag, integer, list, section, text } from './values';

export const profileSchema = section({
  formatVersion: integer({ min: 1, max: 1 }).default(1),
  device: section({
    kind: choice(['tsc', 'radio']),
    name: text,
    serial: text.optional(),
    firmware: text.optional(),
    /** Marks every result as simulated, where the adapter cannot tell. */
    simulated: flag.default(false),
  }),
  /** A profile that only describes a recording needs none. */
  adapter: adapter.optional(),
  /** How many times a scenario is tried again after bench trouble. */
  retries: integer({ min: 0, max: 10 }).default(2),
  calibration: calibration.prefault({}),
  radio: radio.prefault({}),
  selcall: selcall.prefault({}),
  dcs: dcs.prefault({}),
  power: power.optional(),
  limits: limits.prefault({}),
  entered: entered.default([]),
  controls: controls.prefault({}),
  declaration: declaration.prefault({}),
  trunking: trunking.prefault({}),
  /** The user's own feature files and step modules: paths or globs. */
  features: list(text).default([]),
  steps: list(text).default([]),
});

export type Profile = z.output<typeof profileSchema>;
export type DeviceKind = Profile['device']['kind'];
