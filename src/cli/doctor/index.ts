import { connect } from '../../../devices';
import { profileControls } from '../../../devices/controls';
import type { BenchShape } from '../../../devices/simulated/stand-in';
import type { Connection } from '../../bench/adapter';
import { Air } from '../../bench/air';
import { CONTROLS } from '../../bench/controls/catalogue';
import { fmPort } from '../../bench/fm-port';
import type { Lane, Port, Signal } from '../../bench/port';
import type { Profile } from '../../bench/profile/schema';
import { BenchTrouble, Stop } from '../../bench/verdict';
import { UserError } from '../../errors';
import type { Selection } from '../../run/selection';
import { profileFor, type LoadedProfile } from '../../run/setup';
import { checkCables } from './cable';
import { calibrate, type Reference } from './calibrate';
import { about, type Check } from './check';
import { describeReach, scenariosFor } from './clauses';
import { checkControlChannel } from './control-channel';
import { listSoundDevices } from './devices';
import { listen, type Hearing } from './listen';
import { saveCalibration } from './save';
import { checkClock, checkLevels, checkRoundTrip } from './signals';

export interface DoctorOptions extends Selection, Partial<Reference> {
  bench: string;
  seconds: number;
  clauses: boolean;
  cable?: boolean;
  save?: boolean;
}

/** Checks a bench and prints what it finds. True if there is nothing to fix. */
export async function examine(options: DoctorOptions): Promise<boolean> {
  const loaded = profileFor({ bench: options.bench, seed: 1, variations: [] }, 'tsc');
  const { adapter, device } = loaded.profile;
  const listsClauses = options.clauses && !options.cable && options.tone === undefined;
  const scenarios = listsClauses ? await scenariosFor(options, device.kind) : [];
  const examination = new Examination(loaded, options);
  const shape = await examination.run().catch(async (error: unknown) => {
    if (!(error instanceof Stop || error instanceof UserError)) throw error;
    examination.report(about('Bench').fix(error.message.replace(/^./, (first) => first.toUpperCase())));
    if (adapter?.type === 'soundcard') await listSoundDevices(adapter);
  });
  if (shape && listsClauses) {
    const lines = await describeReach(options.bench, shape, scenarios);
    console.log(['', 'What this bench can test:', ...lines].join('\n'));
  }
  const { faults } = examination;
  console.log(faults === 0 ? '\nNothing to fix.' : `\n${faults} to fix.`);
  return faults === 0;
}

class Examination {
  faults = 0;
  private readonly profile: Profile;
  private connection!: Connection;

  constructor(
    private readonly loaded: LoadedProfile,
    private readonly options: DoctorOptions,
  ) {
    this.profile = loaded.profile;
  }

  report(...checks: Check[]): void {
    for (const { state, subject, text } of checks) console.log(`${state.padEnd(5)} ${subject}: ${text}`);
    this.faults += checks.filter(({ state }) => state === 'FIX').length;
  }

  async run(): Promise<BenchShape> {
    const { profile, folder } = this.loaded;
    this.connection = await connect({ profile, folder, seed: 1, variations: [] });
    try {
      const { simulated, signals } = this.connection;
      const reached = `The ${profile.adapter?.type} adapter is open${simulated ? ', and the device is a simulation' : ''}.`;
      this.report(about('Bench').ok(reached));
      const { port } = await (this.options.cable ? this.testCables() : this.hearDevice());
      this.report(checkRoundTrip(port, profile));
      const lanes = await this.lanesBeside(port);
      const { receiveOnly, leadSamples, blockSamples, sampleRate } = port;
      const roundTripS = (leadSamples + blockSamples) / sampleRate;
      return { signals, lanes, receiveOnly, roundTripS, controls: this.checkControls() };
    } finally {
      await this.connection.close();
    }
  }

  /** A device that has both kinds of port may give its audio side only with IQ. */
  private async lanesBeside(audio: Port): Promise<readonly Lane[]> {
    if (this.connection.signals.length < 2) return audio.lanes;
    const lanes = await this.onAir('iq', (air) => Promise.resolve(air.port.lanes));
    return lanes.length > audio.lanes.length ? lanes : audio.lanes;
  }

  private async testCables(): Promise<Hearing> {
    const { hearing, checks } = await this.onAir('audio', checkCables);
    this.report(...checks);
    return hearing;
  }

  private async hearDevice(): Promise<Hearing> {
    const { profile, options } = this;
    const hear = (signal: Signal): Promise<Hearing> =>
      this.onAir(signal, (air) => listen(air, options.seconds));
    const audio = await hear('audio');
    // Levels are those of the converter, which on an SDR come before the demodulator.
    const raw = this.connection.signals.includes('audio') ? audio : await hear('iq');
    this.report(...checkLevels(raw));
    if (options.tone !== undefined) {
      this.calibrate(audio, { ...options, tone: options.tone });
    } else {
      this.report(checkClock(raw, profile));
      if (profile.device.kind === 'tsc') this.report(checkControlChannel(audio, profile));
    }
    return audio;
  }

  private calibrate(audio: Hearing, reference: Reference): void {
    const { bench, save } = this.options;
    const { found, checks } = calibrate(audio, reference);
    this.report(...checks);
    if (this.faults > 0) return;
    if (save) saveCalibration(bench, found);
    const { ok, note } = about('Calibration');
    this.report(save ? ok(`Stored in ${bench}.`) : note('Give --save to store it in the profile.'));
  }

  /** Names the controls that are served. None is carried out. */
  private checkControls(): string[] {
    const { profile, folder } = this.loaded;
    const { ok, note } = about('Controls');
    const names = Object.keys({ ...this.connection.controls, ...profileControls(profile, folder).servers });
    this.report(names.length > 0 ? ok(`${names.join(', ')}.`) : note('None is served.'));
    const unattended = CONTROLS.some(
      ({ name }) =>
        (profile.controls[name] ?? profile.controls.default) === 'operator' && !names.includes(name),
    );
    if (unattended) this.report(note('This is not a terminal, so there is no operator to ask.'));
    return names;
  }

  /** Bench trouble is tried again, as it would be in a run. */
  private async onAir<T>(signal: Signal, use: (air: Air) => Promise<T>): Promise<T> {
    for (let retries = this.profile.retries; ; retries--) {
      try {
        return await this.withPort(signal, use);
      } catch (error) {
        if (!(error instanceof BenchTrouble) || retries === 0) throw error;
        this.report(about('Bench').note(`Trying again, because ${error.message}`));
      }
    }
  }

  private async withPort<T>(signal: Signal, use: (air: Air) => Promise<T>): Promise<T> {
    const { connection, profile } = this;
    const air = new Air(
      connection.signals.includes(signal)
        ? await connection.open({ signal })
        : fmPort(await connection.open({ signal: 'iq' }), profile),
    );
    try {
      return await use(air);
    } finally {
      await air.close();
    }
  }
}
