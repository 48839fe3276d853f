import { formatSys, SYSDEF } from '../../../codec/mpt1327';
import { optionRule } from '../../monitor/judge/each';
import { wrong } from '../../monitor/rule';
import { isCcsc } from '../../monitor/slots';

/** LAB only tells one system's control channels apart (MPT 1347 9.3.2.3). */
const systemOf = (sys: number): number => sys >> 3;

/** Sites may share a channel, so any code that was heard on it will do. */
export const ownParameters = optionRule('maintMessages', {
  name: 'call maintenance parameters are broadcast only by the system that they are for',
  source: 'MPT 1327 5.5.4.5 c',
  effect: 'misleads',
  *judge(scene) {
    const broadcasts = scene.sent({ name: 'BCAST', fields: { SYSDEF: SYSDEF.maintenance } });
    for (const channel of new Set(broadcasts.map((heard) => heard.channel))) {
      const codes = [...new Set(channel.words.filter(isCcsc).map(({ message }) => message.fields.SYS))];
      for (const heard of broadcasts.filter((one) => one.channel === channel && codes.length > 0)) {
        yield (
          codes.map(systemOf).includes(systemOf(heard.message.fields.SYS)) ||
          wrong(heard, `SYS=${formatSys(codes[0])}`)
        );
      }
    }
  },
});
