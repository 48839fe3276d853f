import type { Command } from 'commander';
import {
  parseSelcallSystem,
  SELCALL_SYSTEMS,
  TONE_TABLES,
  type SelcallSystem,
  type ToneTable,
} from '../codec/selcall';

export interface TableOptions {
  system?: SelcallSystem;
  bench?: string;
}

export function addTableOptions(command: Command): Command {
  return command
    .option('--system <name>', `the selcall system: ${SELCALL_SYSTEMS.join(', ')}`, parseSelcallSystem)
    .option('--bench <file>', 'a profile with selcall tone tables of its own');
}

/** The table of `--system`, or else all that the profile's radio has, or else all four. */
export async function toneTablesFor({ system, bench }: TableOptions): Promise<ToneTable[]> {
  if (bench === undefined) return system ? [TONE_TABLES[system]] : Object.values(TONE_TABLES);
  const { loadProfile } = await import('../bench/profile/load');
  const { toneTable } = await import('../bench/profile/selcall');
  const profile = loadProfile(bench);
  const named = SELCALL_SYSTEMS.filter(
    (name) => profile.radio.signalling.includes(name) || profile.selcall.tables[name],
  );
  return (system ? [system] : named.length > 0 ? named : SELCALL_SYSTEMS).map((name) =>
    toneTable(profile, name),
  );
}
