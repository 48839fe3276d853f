import { maintenanceFields } from '../../../bench/profile/options/maint-messages';
import {
  fieldOf,
  formatMessage,
  formatPattern,
  isUserIdent,
  nddBits,
  OPER,
  sil3Of,
} from '../../../codec/mpt1327';
import { between } from '../../heard/spans';
import type { Heard } from '../../heard/transcript';
import { maintIn, uncausedClear } from '../../monitor/judge/duties';
import { eachCall, optionRule } from '../../monitor/judge/each';
import { legsOf } from '../../monitor/judge/follow';
import type { Call } from '../../monitor/judge/transaction';
import { type Rule, wrong } from '../../monitor/rule';
import type { Scene } from '../../monitor/scene';
import { ccscs } from '../../monitor/slots';
import { rowOf } from '../../plans/facilities';
import { matchesAny } from '../../responses';
import { SETTLED_S } from '../../timing';

const WITHIN_ITEMS = [OPER.presselOn, OPER.presselOff, OPER.periodic];
const FROM_TSC = [OPER.clearUnwanted, OPER.disableTransmission];
/** A CLEAR that begins this soon after a message is taken for its consequence. */
const AT_ONCE_S = 0.3;

/** The message within a speech item that a CLEAR has followed at once. */
export function misheardItem(scene: Scene, call: Call, clear: Heard): Heard | undefined {
  const last = maintIn(scene, call, WITHIN_ITEMS).findLast(({ endS }) => endS < clear.startS);
  const isAfterDisconnect =
    last && maintIn(scene, call, OPER.disconnect).some(({ startS }) => startS > last.startS);
  // If the call has outlived such a message before, this one did not end it.
  const isOutlived =
    last &&
    maintIn(scene, call, last.message.fields.OPER).some(({ endS }) => endS + AT_ONCE_S < clear.startS);
  return last && !isAfterDisconnect && !isOutlived && clear.startS < last.endS + AT_ONCE_S ? last : undefined;
}

const itemsEndNothing: Rule = {
  name: 'Pressel On, Pressel Off and periodic messages do not end an individual call',
  source: 'MPT 1327 9.1.2.1 and 9.1.2.6',
  clause: rowOf('maintMessages'),
  effect: 'disrupts',
  judge: eachCall((call, scene) => {
    const clear = uncausedClear(scene, call);
    const item = clear && misheardItem(scene, call, clear);
    if (!item) return maintIn(scene, call, WITHIN_ITEMS).length > 0 || undefined;
    return {
      ...wrong(clear, 'the call to go on'),
      sent: formatMessage(item.message),
      way: `OPER ${fieldOf(item.message, 'OPER')}`,
    };
  }),
};

const maintFields = optionRule('maintMessages', {
  effect: 'disrupts',
  name: "the TSC's MAINT has its own channel in CHAN and, with OPER '110', an address from the call's GTC",
  source: 'MPT 1327 5.5.4.2 and 9.1.2.5',
  *judge(scene) {
    for (const heard of scene.sent({ name: 'MAINT', fields: { OPER: FROM_TSC } })) {
      const call = legsOf(scene).find(
        ({ channel, gtc, endS }) =>
          channel === heard.channel && gtc.startS < heard.startS && heard.startS < endS,
      );
      if (!call) continue;
      const { PFIX, IDENT1, IDENT2 } = call.gtc.message.fields;
      const isLabel =
        heard.message.fields.OPER === OPER.clearUnwanted && isUserIdent(IDENT1) && isUserIdent(IDENT2);
      const label = isLabel ? { PFIX, IDENT1: [IDENT1, IDENT2] } : {};
      const wanted = { name: 'MAINT', fields: { ...label, CHAN: call.gtc.message.fields.CHAN } } as const;
      if (matchesAny(heard.message, [wanted])) yield true;
      else if (scene.heardAllOn(heard.channel, call.gtc.endS, heard.startS))
        yield wrong(heard, formatPattern(wanted));
    }
  },
});

const siteIndicator = optionRule('maintMessages', {
  name: 'with STI = 1, SIL3 holds the last three bits of the SIL sub-field of SYS',
  source: 'MPT 1347 11.5.5.4.2 and 11.5.5.4.3',
  needs: 'silBits in a profile',
  *judge(scene) {
    const silBits = scene.trunking.options.maintMessages?.silBits;
    if (silBits === undefined) return;
    const marked = [
      ...scene.sent({ name: 'CLEAR', fields: { STI: 1 } }),
      ...scene.sent({ name: 'MAINT', fields: { STI: 1, OPER: FROM_TSC } }),
    ].filter(({ channel }) => scene.site.includes(channel));
    const radiated = scene
      .once(ccscs)
      .filter(({ message }) => silBits <= nddBits(message.fields.SYS))
      .sort((one, other) => one.startS - other.startS);
    for (const heard of marked) {
      // The site may have had more than one code since the call began.
      const leg = legsOf(scene).findLast(
        ({ channel, gtc }) => channel === heard.channel && gtc.startS < heard.startS,
      );
      const codes = between(
        radiated,
        (leg?.call.legs[0].gtc.startS ?? -Infinity) - SETTLED_S,
        heard.endS + SETTLED_S,
      );
      const allowed = [...new Set(codes.map(({ message }) => sil3Of(message.fields.SYS, silBits)))];
      if (allowed.length > 0)
        yield allowed.includes(heard.message.fields.SIL3) || wrong(heard, `SIL3=${allowed.join('|')}`);
    }
  },
});

const parameters = optionRule('maintMessages', {
  name: "BCAST with SYSDEF '00010' gives the declared call maintenance parameters",
  source: 'MPT 1327 5.5.4.5 c and 9.1.2.1',
  needs: 'the broadcast parameters in a profile',
  *judge(scene) {
    const broadcast = scene.trunking.options.maintMessages?.broadcast;
    if (!broadcast) return;
    const wanted = { name: 'BCAST', fields: maintenanceFields(broadcast) } as const;
    for (const heard of scene.sent({ name: 'BCAST', fields: { SYSDEF: wanted.fields.SYSDEF } })) {
      if (scene.site.includes(heard.channel))
        yield matchesAny(heard.message, [wanted]) || wrong(heard, formatPattern(wanted));
    }
  },
});

export const MAINT_MESSAGE_RULES = [itemsEndNothing, maintFields, siteIndicator, parameters];
