import { maintenanceFields } from '../../../bench/profile/options/maint-messages';
import { formatPattern, nddBits, OPER, REQUESTS, sil3Of } from '../../../codec/mpt1327';
import { calledIn, callerIn } from '../../addressing';
import type { Heard } from '../../heard/transcript';
import {
  type Allocation,
  allocations,
  disconnectsIn,
  hasUserIdents,
  isBetweenTestUnits,
} from '../../monitor/allocations';
import { optionRule } from '../../monitor/option-rule';
import { wrong } from '../../monitor/rule';
import type { Scene } from '../../monitor/scene';
import { ccscs } from '../../monitor/slots';
import { matchesAny } from '../../responses';
import { timerRange } from '../../timing';

const WITHIN_ITEMS = [OPER.presselOn, OPER.presselOff, OPER.periodic];
const FROM_TSC = [OPER.clearUnwanted, OPER.disableTransmission];
/** A CLEAR that begins this soon after a message is taken for its consequence. */
const AT_ONCE_S = 0.3;
const NEAR_S = 5;

/** The call time limit, another call's request or fall-back may end a call at any moment. */
function hasOtherCause(scene: Scene, call: Allocation, { startS }: Heard): boolean {
  const { callLimitS = Infinity } = scene.trunking.timers;
  return (
    disconnectsIn(scene, call).length > 0 ||
    startS - call.gtc.endS > timerRange(callLimitS).leastS ||
    scene.received({ name: REQUESTS }, call.gtc.endS, startS).length > 0 ||
    scene.sent({ name: ['GTC', 'AHY', 'ALHF'] }, startS, startS + NEAR_S).length > 0
  );
}

const itemsEndNothing = optionRule('maintMessages', {
  name: 'Pressel On, Pressel Off and periodic messages do not end an individual call',
  source: 'MPT 1327 9.1.2.1 and 9.1.2.6',
  *judge(scene) {
    for (const call of scene.once(allocations).filter((one) => isBetweenTestUnits(scene, one))) {
      const { gtc, channel, clear, endS, idents } = call;
      const last = scene
        .received({ name: 'MAINT', fields: { OPER: WITHIN_ITEMS } }, gtc.endS, endS)
        .findLast((heard) => heard.channel === channel && heard.endS < endS);
      if (!channel || !last) continue;
      if (Math.min(endS, scene.endS) > last.endS + AT_ONCE_S) yield true;
      else if (clear && !hasOtherCause(scene, call, clear)) {
        const isSure = [callerIn, calledIn].every((party) =>
          scene.heardAllFrom(party(idents), channel, gtc.endS, clear.startS),
        );
        if (isSure) yield wrong(last, 'the call to go on', 'then CLEAR');
      }
    }
  },
});

const maintFields = optionRule('maintMessages', {
  name: "the TSC's MAINT has its own channel in CHAN and, with OPER '110', an address from the call's GTC",
  source: 'MPT 1327 5.5.4.2 and 9.1.2.5',
  *judge(scene) {
    for (const heard of scene.sent({ name: 'MAINT', fields: { OPER: FROM_TSC } })) {
      const call = scene
        .once(allocations)
        .find(
          ({ channel, gtc, endS }) =>
            channel === heard.channel && gtc.startS < heard.startS && heard.startS < endS,
        );
      if (!call) continue;
      const { PFIX, IDENT1, IDENT2 } = call.idents;
      const isLabel = heard.message.fields.OPER === OPER.clearUnwanted && hasUserIdents(call.idents);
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
    if (marked.length === 0) return;
    // The site may have had more than one code while we listened.
    const codes = [...new Set(scene.once(ccscs).map(({ message }) => message.fields.SYS))];
    const allowed = codes.filter((sys) => silBits <= nddBits(sys)).map((sys) => sil3Of(sys, silBits));
    if (allowed.length === 0) return;
    for (const heard of marked)
      yield allowed.includes(heard.message.fields.SIL3) || wrong(heard, `SIL3=${allowed.join('|')}`);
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
