import type { Air } from '../bench/air';
import type { Source, Transmission } from '../bench/mixer';
import type { Signal } from '../bench/port';
import type { Profile } from '../bench/profile/schema';
import type { Trial } from '../bench/trial';
import { NotTested, OptionNotFitted } from '../bench/verdict';
import { requireConditions } from './conditions';
import { ModulationMeter } from './modulation-meter';
import { SignalGenerator } from './signal-generator';
import { recordLane, type Trace } from './trace';

/** `audio` needs no levels, `modulation` needs deviation or depth on a known scale, and `rf` needs the carrier. */
export type Need = 'audio' | 'modulation' | 'rf';

/** Sample rates as multiples of the channel spacing. Reading deviation needs room for every sideband. */
const IQ_RATE: Record<Need, number> = { audio: 1.5, modulation: 3, rf: 1.5 };

/** The instruments, connected to the device's first radio channel and its audio side. */
export class TestSet {
  readonly sampleRate: number;
  readonly meter: ModulationMeter;
  readonly generator: SignalGenerator;

  constructor(
    readonly air: Air,
    private readonly profile: Profile,
    private readonly need: Need,
    lane = air.lane('air'),
  ) {
    this.sampleRate = air.port.sampleRate;
    this.meter = new ModulationMeter(air, lane, profile, need !== 'audio');
    this.generator = new SignalGenerator(air, lane, profile, need !== 'audio');
  }

  /** The same instruments on one channel of a trunked system. */
  on(chan: number): TestSet {
    return new TestSet(this.air, this.profile, this.need, this.air.lane('air', chan));
  }

  /** The receiver's audio output. */
  async speaker(durationS: number): Promise<Trace> {
    const { air, sampleRate } = this;
    return { sampleRate, startS: air.nowS, audio: await recordLane(air, air.lane('line'), durationS) };
  }

  /** Feeds the microphone or line input. */
  feedLine(source: Source): Transmission {
    return this.air.send(this.air.lane('line'), source);
  }
}

const opened = (): { signal?: Signal } => ({});

/** The scenario's test set. The first call decides what the port carries, so it must ask for the most. */
export async function testSet(trial: Trial, need: Need, minSampleRate = 0): Promise<TestSet> {
  requireConditions(trial);
  if (need === 'rf' && !trial.hasIq)
    throw new NotTested(`Needs IQ, which this ${trial.recording ? 'recording' : 'bench'} does not give.`);
  const { spacingHz, modulation } = trial.profile.radio;
  // An audio port that is made from IQ is FM.
  const wantsIq = trial.hasIq && (need !== 'audio' || modulation === 'am');
  const state = trial.part(opened);
  const signal = need === 'rf' ? 'iq' : (state.signal ?? (wantsIq ? 'iq' : 'audio'));
  state.signal = signal;
  const leastRate = Math.max(minSampleRate, signal === 'iq' ? IQ_RATE[need] * spacingHz : 0);
  return new TestSet(await trial.air({ signal, minSampleRate: leastRate || undefined }), trial.profile, need);
}

/** Ends the scenario as OPTION_NOT_FITTED if there is a profile and it does not claim the system. */
export function requireSignalling({ declared, profile }: Trial, system: string): void {
  if (!declared || profile.radio.signalling.some((fitted) => fitted === system.toLowerCase())) return;
  throw new OptionNotFitted(`The profile does not list ${system.toLowerCase()} under radio.signalling.`);
}
