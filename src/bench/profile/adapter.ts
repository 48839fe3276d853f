import type { z } from 'zod';
import { choice, section } from './values';

export const adapter = section({ type: choice(['simulated']) });

export type AdapterSettings = z.output<typeof adapter>;
