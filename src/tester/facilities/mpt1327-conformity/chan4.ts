import { declaredChans } from '../../../bench/profile/trunking';
import { ALOHAS, chan4Of } from '../../../codec/mpt1327';
import { C1 } from '../../monitor/clauses';
import { wrong, type Rule } from '../../monitor/rule';

/** A recording of one channel does not say which it is, if the control channel can move. */
export const chan4: Rule = {
  name: 'CHAN4 is the last four bits of the number of the control channel',
  source: 'MPT 1327 5.5.1 and 5.5.4.1',
  clause: C1.conformity,
  needs: 'the number of the channel, from a profile or from --layout',
  *judge(scene) {
    const isKnown = scene.live || scene.trunking.channels.dedicated || scene.channels.length > 1;
    for (const heard of scene.sent({ name: [...ALOHAS, 'MARK'] })) {
      const { chan } = heard.channel;
      if (chan === undefined || heard.onTraffic) continue;
      const allowed = (isKnown ? [chan] : [chan, ...declaredChans(scene.trunking)]).map(chan4Of);
      yield (
        allowed.includes(heard.message.fields.CHAN4) || wrong(heard, `CHAN4=${allowed[0]} on CHAN ${chan}`)
      );
    }
  },
};
