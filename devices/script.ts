import { extname } from 'node:path';

/** How to start a module of ours in a thread or process of its own, whether compiled or under ts-node. */
export function script(pathWithoutExtension: string): { path: string; execArgv: string[] } {
  const extension = extname(__filename);
  const execArgv = extension === '.ts' ? ['-r', require.resolve('ts-node/register')] : [];
  return { path: pathWithoutExtension + extension, execArgv };
}
