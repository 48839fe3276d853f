import type { SelcallSystem, ToneTable } from '../../../../src/codec/selcall';
import { Oscillator } from '../../../../src/dsp/oscillator';
import { modulateTones, type ToneStep } from '../../../../src/dsp/selcall/modulator';
import { toneGain } from '../../../../src/bench/profile/selcall';
import { BASEBAND_RATE } from '../../baseband';
import type { Encoder, RadioContext } from '../signalling';
import type { SelcallTraits } from './traits';

const NOMINAL_MODULATION = 0.7;
const HIGHEST_HZ = 3700;
const CREEP_S = 10;
const TAIL_S = 0.03;
const BETWEEN_SENDINGS_S = 0.2;

const pause = (durationS: number): ToneStep => ({ frequencyHz: 0, amplitude: 0, durationS });

export class SelcallEncoder {
  constructor(
    private readonly radio: RadioContext,
    private readonly table: ToneTable,
    private readonly traits: SelcallTraits,
  ) {}

  /** Carrier, the tones of a code, and a little more carrier. */
  call(code: string): Encoder {
    const { leadS, toneS, firstToneExtraS, pauseS, sendings, encode } = this.traits;
    const system = this.table.name as SelcallSystem;
    const tones = [...encode(code)].flatMap((tone, index) => [
      { ...this.sound(tone), durationS: toneS[system] + (index === 0 ? firstToneExtraS : 0) },
      pause(pauseS),
    ]);
    const steps = Array.from({ length: sendings }, (_, index) => [
      pause(index === 0 ? leadS[system] : BETWEEN_SENDINGS_S),
      ...tones,
    ]);
    const samples = modulateTones([...steps.flat(), pause(TAIL_S)], BASEBAND_RATE);
    let sent = 0;
    return {
      fill(out) {
        out.set(samples.subarray(sent, (sent += out.length)));
        return sent < samples.length;
      },
    };
  }

  /** The test mode of MPT 1316 5.1.1. */
  held(tone: string): Encoder {
    const { frequencyHz, amplitude } = this.sound(tone);
    const { third, creep } = this.traits;
    const oscillator = new Oscillator(BASEBAND_RATE, frequencyHz);
    // The baseband has room for the third harmonic of the lower tones alone.
    const harmonic =
      third !== 0 && 3 * frequencyHz < HIGHEST_HZ
        ? new Oscillator(BASEBAND_RATE, 3 * frequencyHz)
        : undefined;
    let share = 0;
    return {
      fill(out) {
        share += out.length / BASEBAND_RATE / CREEP_S;
        oscillator.hz = frequencyHz * (1 + creep.frequency * share);
        oscillator.add(
          out,
          amplitude * (1 + creep.modulation * share) * (harmonic || third > 0 ? 1 : 1 + third),
        );
        harmonic?.add(out, -third * amplitude);
        return true;
      },
    };
  }

  private sound(tone: string): Omit<ToneStep, 'durationS'> {
    const { profile, state } = this.radio;
    const { pitchHz, frequencyError, modulation = NOMINAL_MODULATION * state.gain } = this.traits;
    const frequencyHz = pitchHz(tone, this.table) * (1 + frequencyError + state.clockError);
    return { frequencyHz, amplitude: modulation * toneGain(profile, this.table, frequencyHz) };
  }
}
