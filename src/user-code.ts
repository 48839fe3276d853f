import { existsSync } from 'node:fs';
import Module from 'node:module';
import { join } from 'node:path';
import { messageOf, UserError } from './errors';
import { CODE_ROOT } from './package';

const PACKAGE_NAME = 'mpt-conformance';
const INDEX = join(CODE_ROOT, 'src', 'index');

const load = Module.createRequire(__filename);
let aliased = false;
let typeScript: ((path: string) => unknown) | undefined;

/**
 * Runs a user's TypeScript or JavaScript file, and returns what it exports. In it "mpt-conformance" means the copy
 * that is running, wherever the file lies. With any other copy its steps would go to another Cucumber, and its
 * verdicts would be of classes that we do not know.
 */
export function loadUserCode(path: string): unknown {
  if (!existsSync(path) && !['.js', '.json'].some((extension) => existsSync(path + extension)))
    throw new UserError(`Cannot load ${path}: no such file.`);
  aliasThisPackage();
  try {
    return /\.[cm]?ts$/.test(path) ? loadTypeScript(path) : load(path);
  } catch (error) {
    throw new UserError(`Cannot load ${path}: ${messageOf(error).split('\nRequire stack')[0].trim()}`);
  }
}

/** Node 20 has no hook for `require`, but each `require` goes through the documented `module.require`. */
function aliasThisPackage(): void {
  if (aliased) return;
  aliased = true;
  // eslint-disable-next-line @typescript-eslint/unbound-method
  const { require: original } = Module.prototype;
  Module.prototype.require = function (this: Module, id: string): unknown {
    return original.call(this, id === PACKAGE_NAME ? INDEX : id);
  };
}

function loadTypeScript(path: string): unknown {
  typeScript ??= (load('jiti') as typeof import('jiti')).createJiti(__filename, {
    fsCache: false,
    virtualModules: {
      get [PACKAGE_NAME](): unknown {
        return load(INDEX) as unknown;
      },
    },
  });
  return typeScript(path);
}
