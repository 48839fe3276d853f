import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Option, type Command } from 'commander';
import type { DeviceKind } from '../../bench/profile/schema';
import { fileError, UserError } from '../../errors';
import { ADAPTER_TEMPLATES, type AdapterName } from '../init/adapters';
import { profileTemplate } from '../init/profile';

export function addInit(program: Command): void {
  program
    .command('init')
    .description('write a commented bench profile to start from')
    .argument('[file]', 'where to write it', 'bench.yaml')
    .addOption(new Option('--kind <kind>', 'the device').choices(['tsc', 'radio']).default('tsc'))
    .addOption(
      new Option('--adapter <type>', 'how it is reached')
        .choices(Object.keys(ADAPTER_TEMPLATES))
        .default('soundcard'),
    )
    .action(init);
}

function init(file: string, { kind, adapter }: { kind: DeviceKind; adapter: AdapterName }): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
  } catch (error) {
    throw fileError('write', file, error);
  }
  try {
    writeFileSync(file, profileTemplate(kind, adapter), { flag: 'wx' });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw fileError('write', file, error);
    throw new UserError(`${file} already exists, and is left as it was. Give another name.`);
  }
  console.log(`Wrote ${file}. Edit it, then check the bench with: mptc doctor --bench ${file}`);
}
