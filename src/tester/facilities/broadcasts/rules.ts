import {
  fieldOf,
  fieldsWithReservedValue,
  formatSys,
  matches,
  reservedFields,
  sameAddress,
  SYNC,
  SYSDEF,
  type Address,
} from '../../../codec/mpt1327';
import { calledIn, callerIn, identsFor } from '../../addressing';
import { between } from '../../heard/spans';
import type { Heard } from '../../heard/transcript';
import { SLOT_S } from '../../timing';
import { accessRequests } from '../../monitor/answers';
import { wrong, type Rule } from '../../monitor/rule';
import type { Scene } from '../../monitor/scene';
import { isCcsc } from '../../monitor/slots';

const clause = 'MPT1347:9.5';

const broadcastForm: Rule = {
  effect: 'misleads',
  name: 'BCAST has one of the standard forms, or a spare one',
  source: 'MPT 1347 11.5.5.4.5',
  clause,
  *judge(scene) {
    for (const heard of scene.sent({ name: 'BCAST' })) {
      const { message } = heard;
      // Call maintenance parameters belong to the option of MAINT messages.
      if (message.fields.SYSDEF === SYSDEF.maintenance) continue;
      const set = reservedFields(message, 'forward').filter((field) => fieldOf(message, field) !== 0);
      const [field] = [...fieldsWithReservedValue(message), ...set];
      yield !field || wrong(heard, `no reserved value in ${field}`);
    }
  },
};

const adjacentSites: Rule = {
  effect: 'misleads',
  name: 'BCAST gives the declared control channel for an adjacent site',
  source: 'MPT 1347 9.5',
  clause,
  *judge(scene) {
    const declared = scene.trunking.options.broadcasts?.adjacentSites ?? [];
    for (const heard of scene.sent({
      name: 'BCAST',
      fields: { SYSDEF: [SYSDEF.adjacentSite, SYSDEF.voteNow] },
    })) {
      const { SYS, CHAN } = heard.message.fields;
      const chans = declared.filter(({ sys }) => sys === SYS).map(({ control }) => control);
      if (chans.length > 0 && scene.site.includes(heard.channel))
        yield chans.includes(CHAN!) || wrong(heard, `CHAN=${chans.join('|')}`);
    }
  },
};

/** A unit that has asked for nothing, and been offered nothing, for as long as it would wait. */
function isIdle(scene: Scene, unit: Address, { startS, channel }: Heard): boolean {
  const { twS, taS } = scene.trunking.timers;
  const hasAsked = between(scene.once(accessRequests), startS - twS, startS).some(
    ({ message }) => message.name !== 'RQR' && sameAddress(callerIn(identsFor(message)), unit),
  );
  const offers = scene.sent(
    { name: ['AHY', 'AHYQ'], fields: { PFIX: unit.prefix, IDENT1: unit.ident } },
    startS - taS,
    startS - SLOT_S / 2,
  );
  return (
    !hasAsked &&
    offers.length === 0 &&
    scene.isTestUnit(unit) &&
    scene.heardAllFrom(unit, channel, startS - SLOT_S, startS)
  );
}

const voteNow: Rule = {
  name: 'no idle unit is called in the slot after vote now advice',
  source: 'MPT 1347 9.5',
  clause,
  *judge(scene) {
    for (const { channel, endS } of scene.sent({ name: 'BCAST', fields: { SYSDEF: SYSDEF.voteNow } })) {
      const next = between(scene.forward, endS, endS + SLOT_S).find((heard) => heard.channel === channel);
      if (!next) continue;
      const { message } = next;
      if (!matches(message, { name: 'AHY', fields: { POINT: 0 } }) && message.name !== 'AHYQ') yield true;
      else if (isIdle(scene, calledIn(message.fields), next))
        yield wrong(next, 'no message for an idle unit');
    }
  },
};

const markForm: Rule = {
  name: 'MARK carries the SYS of its channel, and its check bits are SYNC',
  source: 'MPT 1327 5.5.4.1',
  clause,
  *judge(scene) {
    for (const heard of scene.sent({ name: 'MARK' })) {
      const near = between(heard.channel.words, heard.startS - 8 * SLOT_S, heard.endS + 8 * SLOT_S);
      const codes = near.filter(isCcsc).map(({ message }) => message.fields.SYS);
      if (Number(heard.value & 0xffffn) !== SYNC) yield wrong(heard, 'check bits that are the same as SYNC');
      else if (codes.length > 0)
        yield codes.includes(heard.message.fields.SYS) || wrong(heard, `SYS=${formatSys(codes[0])}`);
    }
  },
};

const moveTarget: Rule = {
  effect: 'misleads',
  name: 'MOVE names a control channel in CONT, or 0',
  source: 'MPT 1327 5.5.4.4',
  clause,
  *judge(scene) {
    const { tsS } = scene.trunking.timers;
    for (const heard of scene.sent({ name: 'MOVE' })) {
      const { CONT } = heard.message.fields;
      const target = scene.channels.find(({ chan }) => chan === CONT);
      const byS = heard.endS + tsS;
      if (CONT === 0 || (target && between(target.words, heard.startS, byS).some(isCcsc))) yield true;
      else if (target && scene.declared && scene.heardAllOn(target, heard.endS, byS)) {
        yield wrong(heard, `a CCSC on CHAN ${CONT} within TS`, 'and none came');
      }
    }
  },
};

export const BROADCAST_RULES = [broadcastForm, adjacentSites, voteNow, markForm, moveTarget];
