import { readdirSync, statSync } from 'node:fs';
import { extname, join, resolve } from 'node:path';
import type { ISupportCodeCoordinates } from '@cucumber/cucumber/api';
import { globSync } from 'glob';
import { UserError } from '../errors';
import { CODE_ROOT } from '../package';
import type { LoadedProfile } from './setup';

const EXTENSION = extname(__filename);

/** Our hooks, then our steps, then the profile's own. */
export function supportCode(own?: LoadedProfile): Partial<ISupportCodeCoordinates> {
  const hooks = join(__dirname, `support${EXTENSION}`);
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
  const path = resolve(folder, pattern);
  const found = statSync(path, { throwIfNoEntry: false });
  if (found?.isFile()) return [path];
  const files = globSync(found ? '**/*.{ts,js,cjs,mjs}' : pattern, {
    cwd: found ? path : folder,
    absolute: true,
    ignore: ['**/node_modules/**', '**/*.d.ts'],
  });
  if (files.length === 0) throw new UserError(`${source}: steps: "${pattern}" matches no module.`);
  return files.sort();
}
