import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { globSync } from 'glob';

/**
 * The files that a user means by a file, a folder or a glob, in order. What exists is never read as a glob, and nor
 * are the folders that lead to a glob, so "Rig [B]" is just a name. Of a folder, it is the files that match `within`.
 */
export function filesNamed(name: string, folder: string, within: string): string[] {
  const parts = name.split(process.platform === 'win32' ? /[\\/]/ : '/');
  const leading = (count: number): string =>
    resolve(folder, count < parts.length && count > 0 ? `${parts.slice(0, count).join('/')}/` : '.');
  const find = (pattern: string, cwd: string): string[] =>
    globSync(pattern, { cwd, absolute: true, ignore: ['**/node_modules/**', '**/*.d.ts'] }).sort();
  const expand = (path: string): string[] => (statSync(path).isDirectory() ? find(within, path) : [path]);

  if (existsSync(resolve(folder, name))) return expand(resolve(folder, name));
  let literal = parts.length - 1;
  while (literal > 0 && !existsSync(leading(literal))) literal--;
  return [
    ...new Set(find(parts.slice(literal).join('/'), leading(literal)).filter(existsSync).flatMap(expand)),
  ];
}
