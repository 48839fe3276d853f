import { join } from 'node:path';
import type { Command } from 'commander';
import { wholeNumber } from '../options';

export function addPrune(program: Command): void {
  program
    .command('prune')
    .description("delete a folder's earlier runs, and keep all that its present record names")
    .argument('[dir]', 'the output folder', 'reports')
    .option('--keep <n>', 'also keep this many of the latest earlier runs', wholeNumber(0), 0)
    .option('--dry-run', 'list what would be deleted, and delete nothing')
    .action(prune);
}

async function prune(dir: string, { keep, dryRun }: { keep: number; dryRun?: boolean }): Promise<void> {
  const { RECORD_FILE } = await import('../../report/store');
  const { openSealed } = await import('../../report/verify');
  const { withFolder } = await import('../../run/lock');
  const { describeSurplus, removeSurplus, surplusIn } = await import('../../run/old-runs');
  await withFolder(dir, () => {
    const surplus = surplusIn(dir, openSealed(join(dir, RECORD_FILE)).record, keep);
    if (surplus.paths.length === 0) return console.log(`${dir} holds nothing to delete.`);
    if (dryRun) for (const path of surplus.paths) console.log(join(dir, path));
    else removeSurplus(dir, surplus);
    console.log(`${dryRun ? 'Would delete' : 'Deleted'} ${describeSurplus(surplus)}.`);
  });
}
