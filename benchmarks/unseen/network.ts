import { LINES } from '../../src/bench/controls/lines';
import {
  message,
  PSTNGI,
  readSecurityNumber,
  SAMIS_DIGITS,
  sameAddress,
  securitySamis,
} from '../../src/codec/mpt1327';
import { linesOf } from '../../devices/simulated/tsc/lines/lines';
import type { Site, Transaction } from '../../devices/simulated/tsc/model';
import { SLOT_S } from '../../devices/simulated/tsc/scheduler';
import {
  breaks,
  hiddenFault,
  replacing,
  rewriting,
  type TscVariation,
} from '../../devices/simulated/tsc/variations/tools';
import { registerOf } from '../../devices/simulated/tsc/facilities/registration/behaviour';
import { guardOf } from '../../devices/simulated/tsc/facilities/security/behaviour';

/** The serial number has 18 bits, of which a 16-bit word holds these. */
const WORD_MASK = 0xffff;

export const NETWORK_FAULTS: readonly TscVariation[] = [
  hiddenFault(
    'unseen-repeated-invitation-has-one-slot',
    'When a long PSTN number is not decoded, the repeated AHYC has SLOTS = 01 (MPT 1327 9.1.1.3).',
    (tsc) => {
      const invited = new WeakSet<Transaction>();
      rewriting('AHYC', ({ fields: { PFIX: prefix, IDENT1, IDENT2: ident } }) => {
        const held = [...tsc.requests.held].find(({ caller }) => sameAddress(caller, { prefix, ident }));
        if (IDENT1 !== PSTNGI || !held) return {};
        const isRepeat = invited.has(held);
        invited.add(held);
        return isRepeat ? { SLOTS: 1 } : {};
      })(tsc);
    },
    breaks('C2.general-pstn-calls'),
  ),
  hiddenFault(
    'unseen-stale-digits-dialled',
    'The buffer for appended digits is not emptied, so a long PSTN number is dialled with the tail of a longer one before it (MPT 1347 8.2.1 iii).',
    (tsc) => {
      const lines = linesOf(tsc);
      const outgoing = lines.outgoing.bind(lines);
      let buffer = '';
      lines.outgoing = (address, line, number) => {
        if (address.ident !== PSTNGI || line !== LINES.pstn || number.length <= SAMIS_DIGITS)
          return outgoing(address, line, number);
        buffer = number + buffer.slice(number.length);
        return outgoing(address, line, buffer);
      };
    },
    breaks('C2.general-pstn-calls'),
  ),
  hiddenFault(
    'unseen-cancelled-call-does-not-register',
    'A called unit that answers in a secondary area is registered there by GTC, but not by AHYX (MPT 1347 10.2.3.2).',
    (tsc) => {
      const register = registerOf(tsc);
      const enterImplicitly = register.enterImplicitly.bind(register);
      register.enterImplicitly = (unit, site, role) => {
        const hasChannel = [...tsc.calls].some((call) => call.channels.length > 0 && call.partyWith(unit));
        if (role === 'caller' || hasChannel) enterImplicitly(unit, site, role);
      };
    },
    breaks('10'),
  ),
  hiddenFault(
    'unseen-fall-back-resumes-with-alh',
    'In fall-back, the first frame after each call is marked with ALH (MPT 1347 13.3).',
    (tsc) => {
      const endedS = new Map<Site, number>();
      tsc.events.on('ended', ({ channels }) => {
        for (const { site } of channels) if (site.isInFallBack) endedS.set(site, tsc.clock.nowS);
      });
      replacing('ALHF', (sent, { site }) => {
        const isFirstFrame =
          tsc.clock.nowS < (endedS.get(site) ?? -Infinity) + tsc.policy.frameSlots * SLOT_S;
        return isFirstFrame ? message('ALH', sent.fields) : sent;
      })(tsc);
    },
    breaks('C2.fall-back'),
  ),
  hiddenFault(
    'unseen-serial-compared-in-16-bits',
    'The top two bits of a serial number are not compared, so a unit that is declared to be refused is served (MPT 1347 7).',
    (tsc) => {
      const guard = guardOf(tsc);
      const isRight = guard.isRight.bind(guard);
      guard.isRight = (unit, samis) => {
        const listed = tsc.trunking.options.security?.numbers.find((entry) => sameAddress(entry.unit, unit));
        if (!listed || samis.name !== 'SAMIS') return isRight(unit, samis);
        const given = readSecurityNumber(samis);
        const serial = (listed.number.serial & ~WORD_MASK) | (given.serial & WORD_MASK);
        return isRight(unit, securitySamis({ ...given, serial }));
      };
    },
    breaks('C2.security'),
  ),
];
