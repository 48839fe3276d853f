import { serve } from '../../../../src/bench/controls/control';
import { MONITOR_CHANNEL } from '../../../../src/bench/controls/selcall';
import { toneTable } from '../../../../src/bench/profile/selcall';
import { SELCALL_SYSTEMS } from '../../../../src/codec/selcall';
import { traitsOf } from '../../traits';
import type { SignallingFactory } from '../signalling';
import { SelcallDecoder } from './decoder';
import { SelcallEncoder } from './encoder';
import { REFERENCE_SELCALL, type SelcallTraits } from './traits';
import { SELCALL_VARIATIONS } from './variations';

/** Sends the signals "SYSTEM-call", whose setting is a code, and "SYSTEM-tone", whose setting is one tone. */
export const selcall: SignallingFactory = (radio) => {
  const { profile, variations, state } = radio;
  const traits = (): SelcallTraits =>
    traitsOf(REFERENCE_SELCALL, SELCALL_VARIATIONS, variations, state.extreme);
  let decoder: SelcallDecoder | undefined;
  return {
    encoder(signal, setting) {
      const system = SELCALL_SYSTEMS.find((name) => signal === `${name}-call` || signal === `${name}-tone`);
      const encoder = system && new SelcallEncoder(radio, toneTable(profile, system), traits());
      return signal.endsWith('-call') ? encoder?.call(setting) : encoder?.held(setting);
    },
    decoder(name, code) {
      const system = SELCALL_SYSTEMS.find((known) => known === name);
      return (decoder = system && new SelcallDecoder(code, toneTable(profile, system), traits()));
    },
    controls: serve(MONITOR_CHANNEL, () => (traits().monitors(decoder?.carrier ?? false) ? 'busy' : 'free')),
  };
};
