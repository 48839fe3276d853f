import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readResults, ROOT, scratch } from '../cli';

const which = (name) =>
  execFileSync('sh', ['-c', 'command -v "$1"', 'sh', name], { encoding: 'utf8' }).trim();

/** An environment with Node, npm, git and what git calls, and no compiler, Python or Java. */
function onlyNode() {
  const bin = scratch();
  for (const name of ['node', 'npm', 'npx', 'sh', 'git', 'sed', 'basename', 'uname'])
    symlinkSync(which(name), join(bin, name));
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_)|JAVA_HOME|NODE_ENV)/.test(name),
  );
  return { ...Object.fromEntries(inherited), PATH: bin, npm_config_local_prefix: undefined };
}

function installAndRun(spec) {
  const cwd = scratch({ 'package.json': '{}' });
  const options = { cwd, env: onlyNode(), encoding: 'utf8', stdio: 'pipe' };
  execFileSync('npm', ['install', '--prefer-offline', spec], options);
  const printed = execFileSync(
    'npx',
    ['mptc', 'run', '--clause', 'MPT1347:C1.aloha', '--clause', 'MPT1317:6.3', '--parallel', '2'],
    options,
  );
  cpSync(join(cwd, 'node_modules', 'mpt-conformance', 'examples', 'own-message'), join(cwd, 'acme'), {
    recursive: true,
  });
  const example = [
    'mptc',
    'run',
    '--bench',
    'acme/bench.yaml',
    '--spec',
    'acme',
    '--out',
    'acme/out',
    '--no-report',
  ];
  const verdicts = [['--fault', 'tsc-echoes-spare-codeword'], []].map((variant) => {
    spawnSync('npx', [...example, ...variant], options);
    return readResults(join(cwd, 'acme', 'out')).clauses.map(({ verdict }) => verdict);
  });
  return { reports: join(cwd, 'reports'), printed, verdicts };
}

function tarball() {
  const folder = scratch();
  execFileSync('npm', ['pack', '--pack-destination', folder], { cwd: ROOT, stdio: 'pipe' });
  return join(folder, readdirSync(folder)[0]);
}

describe('installed in an empty folder, with no compiler and no Java', () => {
  it.each([
    ['from the tarball', tarball],
    ['from a git URL', () => `git+file://${ROOT}`],
  ])('%s, it runs and writes its reports there', (_name, spec) => {
    const { reports, printed, verdicts } = installAndRun(spec());
    expect(verdicts).toEqual([
      ['PASS', 'PASS'],
      ['FAIL', 'PASS'],
    ]);
    expect(existsSync(join(reports, '..', 'node_modules', 'zeromq'))).toBe(false);
    const { clauses } = readResults(reports);
    expect(clauses.map(({ verdict }) => verdict)).toEqual(['PASS', 'PASS']);
    expect(printed).toContain(join('reports', 'allure', 'index.html'));
    const evidence = clauses.flatMap(({ scenarios }) => scenarios.flatMap((scenario) => scenario.evidence));
    for (const path of ['allure/index.html', 'coverage.html', 'junit.xml', evidence[0].path]) {
      expect(existsSync(join(reports, path)), path).toBe(true);
    }
  });
});
