import { frameSlots, isAloha } from '../../../codec/mpt1327';
import { SLOT_S } from '../../timing';
import { C1 } from '../../monitor/clauses';
import type { Rule } from '../../monitor/rule';

const CONVINCING_S = 8;

/** A TSC may keep to other Aloha messages for a while, and does so throughout fall-back (13.3). */
export const generalAloha: Rule = {
  name: 'ALH or ALHS is sent, and frames are marked under it',
  source: 'MPT 1347 11.5.5.1 and MPT 1327 7.2.1',
  clause: C1.aloha,
  *judge(scene) {
    const control = scene.forward.filter(
      ({ onTraffic, channel }) => !onTraffic && scene.site.includes(channel),
    );
    const functions = new Set<string>();
    let inForce = '';
    for (const { message } of control) {
      if (isAloha(message)) functions.add((inForce = message.name));
      if (['ALH', 'ALHS'].includes(inForce) && frameSlots(message) > 0) {
        yield true;
        return;
      }
    }
    if (control.length * SLOT_S < CONVINCING_S || functions.has('ALHF')) return;
    const frames = control.some(({ message }) => frameSlots(message) > 0) ? 'frames' : 'no frame';
    yield {
      expected: 'a frame that is open to ALH or ALHS',
      seen: `${[...functions].join(', ') || 'no Aloha message'} and ${frames} in ${control.length} slots`,
      atS: control[0].startS,
    };
  },
};
