import type { Lane } from '../../bench/port';
import type { Profile } from '../../bench/profile/schema';
import { declaredChans } from '../../bench/profile/trunking';
import { about, laneName, type Check } from './check';

/** Compares the CHAN that the adapter gives each lane with the channels that the profile declares. */
export function checkChans(lanes: readonly Lane[], { trunking }: Profile): Check[] {
  const secondSite = trunking.options.twoBaseCalls;
  const declared = [...declaredChans(trunking), ...(secondSite ? declaredChans(secondSite) : [])];
  const air = lanes.filter(({ role }) => role === 'air');
  if (declared.length === 0) return [];
  const strangers = lanes.flatMap((lane, index) =>
    lane.role === 'air' && lane.chan !== undefined && !declared.includes(lane.chan)
      ? about(laneName(lane, index)).fix(
          `The profile has no CHAN ${lane.chan}: "trunking.channels" gives ${declared.join(', ')}. Correct one or the other.`,
        )
      : [],
  );
  const unwired = declared.filter((chan) => !air.some((lane) => lane.chan === chan));
  if (strangers.length > 0 || unwired.length === 0 || air.some(({ chan }) => chan === undefined))
    return strangers;
  return [
    about('Lanes').note(`None carries CHAN ${unwired.join(' or ')}, so a call there cannot be followed.`),
  ];
}
