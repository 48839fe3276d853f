import { ALOHAS } from '../../../codec/mpt1327';
import { optionRule } from '../../monitor/judge/each';
import { wrong } from '../../monitor/rule';

/** No TSC leaves fall-back and enters it again within twice this time. */
const AMID_S = 1;

const onlyAlhf = optionRule('fallBack', {
  name: 'the only Aloha message in fall-back is ALHF',
  source: 'MPT 1347 13.3',
  *judge(scene) {
    for (const channel of new Set(scene.sent({ name: 'ALHF' }).map((heard) => heard.channel))) {
      const hasAlhf = (fromS: number, toS: number): boolean =>
        scene.sent({ name: 'ALHF' }, fromS, toS).some((heard) => heard.channel === channel);
      for (const heard of scene.sent({ name: ALOHAS }).filter((aloha) => aloha.channel === channel)) {
        const { message, startS } = heard;
        if (message.name === 'ALHF') yield true;
        else if (
          (hasAlhf(startS - AMID_S, startS) || scene.isInFallBack(heard)) &&
          hasAlhf(startS, startS + AMID_S)
        )
          yield wrong(heard, 'ALHF', 'between two ALHF');
      }
    }
  },
});

export const FALL_BACK_RULES = [onlyAlhf];
