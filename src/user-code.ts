import Module, { createRequire } from 'node:module';
import { join, parse } from 'node:path';
import { messageOf, UserError } from './errors';
import { CODE_ROOT } from './package';

const load = createRequire(__filename);
let aliased = false;

/** Runs a user's TypeScript or JavaScript file, and returns what it exports. */
export function loadUserCode(path: string): unknown {
  aliasThisPackage();
  if (/\.c?ts$/.test(path)) allowTypeScript(path);
  try {
    return load(path);
  } catch (error) {
    const [cause] = messageOf(error).split('\nRequire stack');
    const missing = cause.startsWith(`Cannot find module '${path}'`);
    throw new UserError(`Cannot load ${path}: ${missing ? 'no such file.' : cause.trim()}`);
  }
}

/**
 * Makes "mpt-conformance" mean the copy that is running, wherever the user's file lies. With any other copy its steps
 * would go to another Cucumber, and its verdicts would be of classes that we do not know.
 */
function aliasThisPackage(): void {
  if (aliased) return;
  aliased = true;
  const loader = Module as unknown as { _resolveFilename: (request: string, ...rest: unknown[]) => string };
  const resolve = loader._resolveFilename.bind(loader);
  loader._resolveFilename = (request, ...rest) =>
    resolve(request === 'mpt-conformance' ? join(CODE_ROOT, 'src', 'index') : request, ...rest);
}

function allowTypeScript(path: string): void {
  if (Symbol.for('ts-node.register.instance') in process) return;
  (load('ts-node') as typeof import('ts-node')).register({
    transpileOnly: true,
    skipProject: true,
    compilerOptions: {
      module: 'commonjs',
      moduleResolution: 'bundler',
      target: 'es2022',
      ignoreDeprecations: '6.0',
    },
    moduleTypes: { [join(parse(path).root, '**/*.ts')]: 'cjs' },
  });
}
