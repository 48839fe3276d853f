import { addressBits, readSecurityNumber, sameAddress, sil3Of } from '../../../../../src/codec/mpt1327';
import type { Call, TrafficChannel } from '../../model';
import { breaks, hiddenFault, type Install, policies, rewriting } from '../../variations/tools';
import { registerOf } from '../registration/behaviour';
import { guardOf } from '../security/behaviour';

const indicatorMadeOnce: Install = (tsc) => {
  const silBits = tsc.trunking.options.maintMessages?.silBits;
  if (silBits === undefined) return;
  const atStart = new Map(tsc.sites.map((site) => [site, sil3Of(site.sys, silBits)]));
  rewriting(['CLEAR', 'MAINT'], ({ fields }, { site }) => (fields.STI ? { SIL3: atStart.get(site) } : {}))(
    tsc,
  );
};

const demandKeepsOldArea: Install = (tsc) => {
  const register = registerOf(tsc);
  const demand = register.demand.bind(register);
  register.demand = function* (unit) {
    const areas = register.areasOf(unit);
    yield* demand(unit);
    if (areas.length > 0) register.areas.set(addressBits(unit), areas);
  };
};

const registersOnlyCallers: Install = (tsc) => {
  const register = registerOf(tsc);
  const enterImplicitly = register.enterImplicitly.bind(register);
  register.enterImplicitly = (unit, site, role) => {
    if (role === 'caller') enterImplicitly(unit, site, role);
  };
};

const comparesSerialOnly: Install = (tsc) => {
  guardOf(tsc).isRight = (unit, samis) => {
    const listed = tsc.trunking.options.security?.numbers.find((entry) => sameAddress(entry.unit, unit));
    return !listed || (samis.name === 'SAMIS' && readSecurityNumber(samis).serial === listed.number.serial);
  };
};

const staysMuted = policies(({ carriesSpeech }, { events }) => {
  const muted = new WeakSet<Call>();
  events.on('sent', ([sent], link) => {
    if (link.kind === 'traffic' && sent.name === 'AHYC') muted.add((link as TrafficChannel).call);
  });
  return { carriesSpeech: (call) => !muted.has(call) && carriesSpeech(call) };
});

const uncheckedAfterFallBack = policies(({ aloha, checkAvailability }) => {
  let hasFallenBack = false;
  return {
    aloha(control) {
      hasFallenBack ||= control.site.isInFallBack;
      return aloha(control);
    },
    checkAvailability: (call) => (hasFallenBack ? undefined : checkAvailability(call)),
  };
});

export const NETWORK_FAULTS = [
  hiddenFault(
    'sil3-keeps-old-sys',
    'Goes on giving the SIL3 of its first system identity code after that has been changed (MPT 1347 11.5.5.4.2, 11.5.5.4.3).',
    indicatorMadeOnce,
    breaks('C2.maint-messages'),
  ),
  hiddenFault(
    'demand-keeps-old-area',
    'Accepts a demanded registration from a unit that is registered in another area, and does not update its record (MPT 1347 10.2.2).',
    demandKeepsOldArea,
    breaks('10'),
  ),
  hiddenFault(
    'called-unit-not-registered',
    'Does not register a called unit implicitly in its secondary area (MPT 1347 10.2.3.2).',
    registersOnlyCallers,
    breaks('10'),
  ),
  hiddenFault(
    'compares-serial-only',
    'Serves a unit whose security number has the listed serial number but another manufacturer, model or check bits (MPT 1347 7).',
    comparesSerialOnly,
    breaks('C2.security'),
  ),
  hiddenFault(
    'muted-after-interrogation',
    'Relays no more speech in a call once it has sent AHYC on the traffic channel (MPT 1347 11.9).',
    staysMuted,
    breaks('C2.security'),
  ),
  hiddenFault(
    'unchecked-after-fall-back',
    'Goes on allocating channels with no availability check after it has left fall-back (MPT 1327 9.1.1.5).',
    uncheckedAfterFallBack,
    breaks('C2.fall-back'),
  ),
];
