import { readdirSync } from 'node:fs';
import { extname, join } from 'node:path';
import type { ISupportCodeCoordinates } from '@cucumber/cucumber/api';
import { UserError } from '../../errors';
import { CODE_ROOT } from '../../package';
import { filesNamed } from '../files';
import type { LoadedProfile } from '../setup';

const EXTENSION = extname(__filename);

/** Our hooks, then our steps, then the profile's own. */
export function supportCode(own?: LoadedProfile): Partial<ISupportCodeCoordinates> {
  const hooks = join(__dirname, '..', `support${EXTENSION}`);
  const steps = readdirSync(join(CODE_ROOT, 'steps'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(EXTENSION) && !name.endsWith('.d.ts'))
    .sort()
    .map((name) => join(CODE_ROOT, 'steps', name));
  // The environment is how the list reaches own-steps.ts in Cucumber's worker processes too.
  process.env.MPTC_OWN_STEPS = JSON.stringify(
    own?.profile.steps.flatMap((pattern) => stepFiles(pattern, own)) ?? [],
  );
  return {
    requireModules: [hooks, ...steps, join(__dirname, `own-steps${EXTENSION}`)],
    // With none of these, Cucumber would load whatever JavaScript lies beside the features.
    requirePaths: [hooks],
  };
}

function stepFiles(pattern: string, { folder, source }: LoadedProfile): string[] {
  const files = filesNamed(pattern, folder, '**/*.{ts,js,cjs,mjs}');
  if (files.length === 0) throw new UserError(`${source}: steps: "${pattern}" matches no module.`);
  return files;
}
