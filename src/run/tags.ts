import { basename } from 'node:path';
import type { Pickle } from '@cucumber/messages';
import type { DeviceKind } from '../bench/profile/schema';

const CLAUSE_TAG = /^@([A-Z][A-Z\d_-]*:\S+)$/;

/** Put on the scenarios that are still to come when a run stops. */
export const SKIP_TAG = '@mptc-stopped';

/** Put on a user's own scenarios. */
export const OWN_TAG = '@mptc-own';

const DEVICE_OF: Partial<Record<string, DeviceKind>> = {
  MPT1347: 'tsc',
  MPT1317: 'radio',
  MPT1316: 'radio',
  MPT1381: 'radio',
};

/** The id in the scenario's clause tag. A user's feature that has none is a clause of its own. */
export function clauseOf({ tags, uri }: Pickle): string {
  const tagged = tags.flatMap(({ name }) => CLAUSE_TAG.exec(name)?.[1] ?? []);
  return tagged.at(-1) ?? `USER:${basename(uri, '.feature')}`;
}

export function specOf(clause: string): string {
  return clause.slice(0, clause.indexOf(':'));
}

/** The kind of device that a clause tests. A user's own clause tests whatever the profile names. */
export function deviceOf(clause: string): DeviceKind | undefined {
  return DEVICE_OF[specOf(clause)];
}

/** The simulated device for a scenario, when no profile names one. */
export function simulatedDeviceOf(pickle: Pickle): DeviceKind {
  const ofRadio = pickle.steps.some(({ text }) => /^the radio has \S+ signalling$/.test(text));
  return deviceOf(clauseOf(pickle)) ?? (ofRadio ? 'radio' : 'tsc');
}

export function hasTag({ tags }: Pickle, tag: string): boolean {
  return tags.some(({ name }) => name === tag);
}

export function tagged(pickle: Pickle, name: string): Pickle['tags'] {
  return [...pickle.tags, { name, astNodeId: '' }];
}

/** What follows the colon in each tag such as `@catches:late-answer`. */
export function tagValues({ tags }: Pickle, key: string): string[] {
  const start = `@${key}:`;
  return [
    ...new Set(tags.filter(({ name }) => name.startsWith(start)).map(({ name }) => name.slice(start.length))),
  ];
}
