import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Holds `src`, `steps` and `devices` as they now run: the checkout under ts-node, and `dist` once compiled. */
export const CODE_ROOT = dirname(__dirname);

/** Holds package.json, the features and the example profiles. */
export const PACKAGE_ROOT = existsSync(join(CODE_ROOT, 'package.json')) ? CODE_ROOT : dirname(CODE_ROOT);

export const { version: VERSION } = JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8')) as {
  version: string;
};
