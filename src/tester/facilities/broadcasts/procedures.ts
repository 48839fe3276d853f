import { moveControlChannel } from '../../../bench/controls/site';
import type { Trial } from '../../../bench/trial';
import { Inconclusive, NotTested } from '../../../bench/verdict';
import { SYSDEF, type Pattern } from '../../../codec/mpt1327';
import type { LiveChannel } from '../../radio/live-channel';
import type { Tester } from '../../tester';
import { awaitControlChannel } from '../../procedures/control-channel';
import { settingsOf } from '../../procedures/outcomes';

/** An operator may confirm a move before it has happened. */
const MOVING_S = 120;

export const BROADCAST_KINDS = [
  'announced channels',
  'withdrawn channels',
  'registration parameters',
  'adjacent sites',
  'vote now advice',
  'MARK',
] as const;
type BroadcastKind = (typeof BROADCAST_KINDS)[number];

/** The messages of one kind that the profile says the TSC sends. */
export function declaredBroadcasts(trial: Trial, kind: BroadcastKind): Pattern[] {
  const settings = settingsOf(trial, 'broadcasts');
  const { sys: SYS, options } = trial.profile.trunking;
  const bcast = (fields: Pattern<'BCAST'>['fields']): Pattern => ({ name: 'BCAST', fields });
  const aboutSites = (form: number): Pattern[] =>
    settings.adjacentSites.map(({ sys, control }) => bcast({ SYSDEF: form, SYS: sys, CHAN: control }));
  const parameters = bcast({ SYSDEF: SYSDEF.registration, SYS, NA: options.registration?.records });
  const declared: Record<BroadcastKind, Pattern[]> = {
    // These two may be about another system (MPT 1327 5.5.4.5).
    'announced channels': settings.announced.map((CHAN) => bcast({ SYSDEF: SYSDEF.announce, CHAN })),
    'withdrawn channels': settings.withdrawn.map((CHAN) => bcast({ SYSDEF: SYSDEF.withdraw, CHAN })),
    'registration parameters': settings.registrationParameters ? [parameters] : [],
    'adjacent sites': aboutSites(SYSDEF.adjacentSite),
    'vote now advice': settings.voteNow ? aboutSites(SYSDEF.voteNow) : [],
    MARK: settings.mark ? [{ name: 'MARK' }] : [],
  };
  return declared[kind];
}

async function moveControlTo(tester: Tester, { chan }: LiveChannel, home?: LiveChannel): Promise<void> {
  const undo = () => home && { control: moveControlChannel, args: { chan: home.chan! } };
  await tester.trial.control({ ...moveControlChannel, undo }, { chan: chan! });
  if (await tester.until(() => tester.control?.chan === chan, MOVING_S)) return awaitControlChannel(tester);
  throw new Inconclusive(`The control channel was not heard on CHAN ${chan} in ${MOVING_S} s.`);
}

/** Has the control channel moved to an idle channel until the scenario ends. */
export async function moveControl(tester: Tester): Promise<void> {
  tester.trial.require(moveControlChannel);
  await awaitControlChannel(tester);
  const home = tester.control!;
  const isIdle = (channel: LiveChannel): boolean =>
    channel !== home && tester.radios.every(({ call }) => call?.channel !== channel);
  const idle = tester.site.findLast((channel) => channel.chan !== undefined && isIdle(channel));
  if (!idle) throw new NotTested('Needs an idle channel on the bench for the control channel to move to.');
  tester.trial.afterwards(() => moveControlTo(tester, home));
  tester.mark();
  await moveControlTo(tester, idle, home);
}
