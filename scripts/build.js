// Compiles the source into dist/, unless dist/ is already newer than all of it.
const { execFileSync } = require('node:child_process');
const { existsSync, readdirSync, rmSync, statSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');

const root = join(__dirname, '..');
const dist = join(root, 'dist');
const stamp = join(dist, '.built');

function newestSourceMs() {
  const inFolders = ['src', 'steps', 'devices', 'benchmarks'].flatMap((folder) => [
    folder,
    ...readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name)),
  ]);
  return Math.max(...['tsconfig.json', ...inFolders].map((path) => statSync(join(root, path)).mtimeMs));
}

if (!existsSync(stamp) || statSync(stamp).mtimeMs < newestSourceMs()) {
  console.error('Compiling...');
  rmSync(dist, { recursive: true, force: true });
  // `npm run typecheck` checks the types.
  execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '--noCheck'], {
    cwd: root,
    stdio: 'inherit',
  });
  writeFileSync(stamp, '');
}
require('./build-kernels');
