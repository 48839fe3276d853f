// A recording that comes with no profile does not say which idents are radio units, or whether we heard them all.

import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Trial } from '../../bench/trial';
import { describeBreach } from '../../bench/verdict';
import { type Address, addressBits, formatAddress, isUserIdent } from '../../codec/mpt1327';
import { fileError } from '../../errors';
import type { Offence } from '../monitor';
import { chanOf } from '../monitor/judge/allocator';
import { facilitiesOf } from '../monitor/judge/each';
import { accountOf } from '../monitor/judge/follow';
import { isAccepted } from '../monitor/judge/transaction';
import { Scene } from '../monitor/scene';
import { isCcsc, systemCodes } from '../monitor/slots';
import { ranked } from '../plans/facilities';
import { judgementsOf } from './judgements';

export const DRAFT_FILE = 'drafted-profile.yaml';

function unitsIn(scene: Scene): Address[] {
  const named = accountOf(scene).transactions.flatMap(({ caller, called }) =>
    called ? [caller, called] : [caller],
  );
  return [
    ...new Map(
      named.filter(({ ident }) => isUserIdent(ident)).map((unit) => [addressBits(unit), unit]),
    ).values(),
  ].sort((one, other) => addressBits(one) - addressBits(other));
}

/** A profile that declares what the recording shows, for its user to correct. */
export function draftProfile(scene: Scene, name: string): string {
  const { transactions, calls } = accountOf(scene);
  const control = scene.channels.find(({ words }) => words.some(isCcsc))?.chan;
  const traffic = [...new Set(calls.flatMap(({ legs }) => legs.map(chanOf)))]
    .filter((chan) => chan !== control)
    .sort((one, other) => one - other);
  const served = transactions.filter((one) => one.call ?? isAccepted(one));
  const options = ranked(served.flatMap((one) => facilitiesOf(scene, one)));
  const [code] = scene.once(systemCodes);
  const lines = [
    '# Drafted from a recording. Correct it, then judge the recording again with --bench.',
    'device:',
    '  kind: tsc',
    `  name: ${JSON.stringify(name)}`,
    'trunking:',
    code && `  sys: 0x${code.message.fields.SYS.toString(16).toUpperCase().padStart(4, '0')}`,
    control !== undefined && `  channels: { control: ${control}, traffic: [${traffic.join(', ')}] }`,
    control === undefined && `  # channels: { control: CHAN, traffic: [${traffic.join(', ')}] }`,
    '  # Keep only radio units that were in range of the recorder. Move each group to "groups".',
    `  units: [${scene.once(unitsIn).map(formatAddress).join(', ')}]`,
    '  groups: []',
    `  options: { ${options.map((option) => `${option}: true`).join(', ')} }`,
  ];
  return `${lines.filter(Boolean).join('\n')}\n`;
}

/** Notes what would be a breach if every ident were a radio unit within range, and drafts the profile that says so. */
export function suspect(trial: Trial, scene: Scene): void {
  if (scene.once(systemCodes).length === 0) return;
  const kindOf = ({ rule, way }: Offence): string => `${rule.name} ${way}`;
  const offencesOf = (one: Scene): Offence[] => one.once(judgementsOf).flatMap(({ offences }) => offences);
  const certain = new Set(offencesOf(scene).map(kindOf));
  const { transcript, trunking } = scene;
  const units = scene.once(unitsIn);
  const supposed =
    units.length > 0 ? new Scene(transcript, { trunking, declared: false, live: false, units }) : scene;
  const suspected = offencesOf(supposed).filter((offence) => !certain.has(kindOf(offence)));
  for (const kind of new Set(suspected.map(kindOf))) {
    const alike = suspected.filter((offence) => kindOf(offence) === kind);
    trial.findings.observe(
      `Suspicion: ${describeBreach(alike[0])} It is a breach if these idents are radio units within range${alike.length > 1 ? `, and happens ${alike.length} times` : ''}.`,
    );
  }
  if (!trial.outputFolder) return;
  const path = join(trial.outputFolder, DRAFT_FILE);
  try {
    writeFileSync(path, draftProfile(scene, basename(trial.recording!.path)));
  } catch (error) {
    throw fileError('write', path, error);
  }
}
