// Lets `npm start` and `npm test` work in a fresh clone: installs what is missing or out of date, then compiles.
const { execSync } = require('node:child_process');
const { existsSync, statSync } = require('node:fs');
const { join } = require('node:path');

const root = join(__dirname, '..');
const installed = join(root, 'node_modules', '.package-lock.json');
const stale = () => statSync(installed).mtimeMs < statSync(join(root, 'package-lock.json')).mtimeMs;

if (!existsSync(installed) || stale()) {
  // No dependency needs its install script, so nothing is compiled or downloaded behind npm's back.
  execSync('npm install --include=dev --ignore-scripts --no-save --prefer-offline --no-audit --no-fund', {
    cwd: root,
    stdio: ['ignore', 2, 2],
  });
}
require('./build');
