// Keeps the reference's run and each mutant's result, for as long as the code and the features stay the same.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { globSync } from 'glob';
import { CODE_ROOT, PACKAGE_ROOT } from '../../src/package';

function buildDigest(): string {
  const paths = [
    ...globSync(`{src,steps,devices}/**/*${extname(__filename)}`, { cwd: CODE_ROOT, absolute: true }),
    ...globSync(['features/**/*.feature', 'devices/simulated/tsc.yaml'], {
      cwd: PACKAGE_ROOT,
      absolute: true,
    }),
  ];
  const hash = createHash('sha256');
  for (const path of paths.sort()) hash.update(readFileSync(path));
  return hash.digest('hex').slice(0, 12);
}

export class Store {
  private readonly folder: string;

  constructor(parent: string) {
    this.folder = join(parent, buildDigest());
    mkdirSync(this.folder, { recursive: true });
  }

  read<Value>(name: string): Value | undefined {
    const path = join(this.folder, name);
    return existsSync(path) ? (deserialize(readFileSync(path)) as Value) : undefined;
  }

  write<Value>(name: string, value: Value): Value {
    const path = join(this.folder, name);
    writeFileSync(`${path}.new`, serialize(value));
    renameSync(`${path}.new`, path);
    return value;
  }
}
