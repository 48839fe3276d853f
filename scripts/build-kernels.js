// Compiles assembly/ into dist/kernels.wasm, unless that is already newer than all of it.
const { mkdirSync, readdirSync, renameSync, statSync } = require('node:fs');
const { join } = require('node:path');

const root = join(__dirname, '..');
const sources = join(root, 'assembly');
const target = join(root, 'dist', 'kernels.wasm');
const builtMs = statSync(target, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (readdirSync(sources).some((name) => statSync(join(sources, name)).mtimeMs > builtMs)) {
  // Several test workers may get here at once.
  const draft = `${target}.${process.pid}`;
  const options = '-O3 --enable simd --runtime stub --noAssert --use abort='.split(' ');
  const compiler = join(require.resolve('assemblyscript/package.json'), '..', 'bin', 'asc.js');
  mkdirSync(join(root, 'dist'), { recursive: true });
  require('node:child_process').execFileSync(
    process.execPath,
    ['--enable-source-maps', compiler, 'assembly/index.ts', ...options, '--outFile', draft],
    { cwd: root, stdio: ['ignore', 'ignore', 'inherit'] },
  );
  renameSync(draft, target);
}
