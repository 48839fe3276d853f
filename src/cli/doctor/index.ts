import { connect } from '../../../devices';
import { profileControls } from '../../../devices/controls';
import type { BenchShape } from '../../../devices/simulated/stand-in';
import type { Connection, PortRequest } from '../../bench/adapter';
import { Air } from '../../bench/air';
import { CONTROLS } from '../../bench/controls/catalogue';
import { fmPort } from '../../bench/fm-port';
import type { Lane, Port, Signal } from '../../bench/port';
import type { Profile } from '../../bench/profile/schema';
import { BenchTrouble, NotTested, Stop } from '../../bench/verdict';
import { UserError } from '../../errors';
import { Executor } from '../../run/executor';
import type { Selection } from '../../run/selection';
import { profileFor, type LoadedProfile } from '../../run/setup';
import { checkCables } from './cable';
import { calibrate, type Reference } from './calibrate';
import { about, type Check } from './check';
import { describeReach, scenariosFor } from './clauses';
import { checkControlChannel } from './control-channel';
import { listSoundDevices } from './devices';
import { checkChans } from './lanes';
import { listen, type Hearing } from './listen';
import { probe } from './probe';
import { saveCalibration } from './save';
import { checkClock, checkLevels, checkRoundTrip } from './signals';
import { checkTuning, SEARCH_WIDTHS_HZ } from './tuning';

export interface DoctorOptions extends Selection, Partial<Reference> {
  bench: string;
  seconds: number;
  clauses: boolean;
  cable?: boolean;
  save?: boolean;
  probe?: boolean;
}

/** Checks a bench and prints what it finds. True if there is nothing to fix. */
export async function examine(options: DoctorOptions): Promise<boolean> {
  const loaded = profileFor({ bench: options.bench, seed: 1, variations: [] }, 'tsc');
  const { adapter, device } = loaded.profile;
  if (options.probe && device.kind !== 'tsc')
    throw new UserError(`--probe tries calls on a TSC, and ${options.bench} describes a ${device.kind}.`);
  const listsClauses = options.clauses && !options.cable && options.tone === undefined;
  const scenarios = listsClauses ? await scenariosFor(options, device.kind) : [];
  const examination = new Examination(loaded, options);
  const shape = await examination.run().catch(async (error: unknown) => {
    examination.refuse('Bench', error);
    if (adapter?.type === 'soundcard') await listSoundDevices(adapter);
  });
  const executor = shape && (options.probe || listsClauses) && (await Executor.load());
  if (executor && options.probe) {
    const { note } = about('Probe');
    const skipped = note('Not made, as nothing is sent until the control channel is heard as declared.');
    examination.report(...(examination.mayCall ? await probe(executor, options.bench) : [skipped]));
  }
  if (executor && listsClauses) {
    const lines = await describeReach(executor, options.bench, shape, scenarios);
    console.log(['', 'What this bench can test:', ...lines].join('\n'));
  }
  const { faults } = examination;
  console.log(faults === 0 ? '\nNothing to fix.' : `\n${faults} to fix.`);
  return faults === 0;
}

class Examination {
  faults = 0;
  /** True once the declared control channel has been heard. */
  mayCall = false;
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

  /** Reports what the user can mend, and throws any other error on. */
  refuse(subject: string, error: unknown): void {
    if (!(error instanceof Stop || error instanceof UserError)) throw error;
    this.report(about(subject).fix(error.message.replace(/^./, (first) => first.toUpperCase())));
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
      return { signals, lanes, receiveOnly, roundTripS, controls: await this.checkControls() };
    } finally {
      await this.connection.close();
    }
  }

  /** A device that has both kinds of port may give its audio side only with IQ. */
  private async lanesBeside(audio: Port): Promise<readonly Lane[]> {
    if (this.connection.signals.length < 2) return audio.lanes;
    const lanes = await this.onAir({ signal: 'iq' }, (air) => Promise.resolve(air.port.lanes));
    return lanes.length > audio.lanes.length ? lanes : audio.lanes;
  }

  private async testCables(): Promise<Hearing> {
    const { hearing, checks } = await this.onAir({ signal: 'audio' }, checkCables);
    this.report(...checks);
    return hearing;
  }

  private async hearDevice(): Promise<Hearing> {
    const { profile, options } = this;
    const hear = (signal: Signal): Promise<Hearing> =>
      this.onAir({ signal }, (air) => listen(air, options.seconds));
    const audio = await hear('audio');
    // Levels are those of the converter, which on an SDR come before the demodulator.
    const raw = this.connection.signals.includes('audio') ? audio : await hear('iq');
    this.report(...checkLevels(raw));
    if (options.tone !== undefined) {
      this.calibrate(audio, { ...options, tone: options.tone });
    } else {
      this.report(checkClock(raw, profile));
      const tuning = raw === audio ? undefined : await this.checkTuning();
      if (tuning) this.report(tuning);
      if (profile.device.kind === 'tsc') this.checkSite(audio, tuning?.state === 'FIX');
    }
    return audio;
  }

  private checkSite(audio: Hearing, offTune: boolean): void {
    this.report(...checkChans(audio.port.lanes, this.profile));
    if (offTune) return;
    const controlChannel = checkControlChannel(audio, this.profile);
    this.report(controlChannel);
    this.mayCall = controlChannel.state !== 'FIX';
  }

  /** A carrier that is far off lies outside the usual lane, so this asks for the widest that the bench has. */
  private async checkTuning(): Promise<Check | undefined> {
    for (const widthHz of SEARCH_WIDTHS_HZ) {
      try {
        const hearing = await this.onAir({ signal: 'iq', minSampleRate: widthHz }, (air) => listen(air, 1));
        return checkTuning(hearing, widthHz, this.profile);
      } catch (error) {
        if (!(error instanceof NotTested)) throw error;
      }
    }
    return undefined;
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

  /** Names the controls that are served. None is carried out, but instruments are asked what they are. */
  private async checkControls(): Promise<string[]> {
    const { profile, folder } = this.loaded;
    const { ok, note } = about('Controls');
    const controls = profileControls(profile, folder);
    const names = Object.keys({ ...this.connection.controls, ...controls.servers });
    this.report(names.length > 0 ? ok(`${names.join(', ')}.`) : note('None is served.'));
    const unattended = CONTROLS.some(
      ({ name }) =>
        (profile.controls[name] ?? profile.controls.default) === 'operator' && !names.includes(name),
    );
    if (unattended) this.report(note('This is not a terminal, so there is no operator to ask.'));
    try {
      for (const { name, address, identity } of await controls.identify())
        this.report(about(`Instrument ${name}`).ok(`${identity}, at ${address}.`));
    } catch (error) {
      this.refuse('Instruments', error);
    } finally {
      await controls.close();
    }
    return names;
  }

  /** Bench trouble is tried again, as it would be in a run. */
  private async onAir<T>(request: PortRequest, use: (air: Air) => Promise<T>): Promise<T> {
    for (let retries = this.profile.retries; ; retries--) {
      try {
        return await this.withPort(request, use);
      } catch (error) {
        if (!(error instanceof BenchTrouble) || retries === 0) throw error;
        this.report(about('Bench').note(`Trying again, because ${error.message}`));
      }
    }
  }

  private async withPort<T>(request: PortRequest, use: (air: Air) => Promise<T>): Promise<T> {
    const { connection, profile } = this;
    const air = new Air(
      connection.signals.includes(request.signal)
        ? await connection.open(request)
        : fmPort(await connection.open({ signal: 'iq' }), profile),
    );
    try {
      return await use(air);
    } finally {
      await air.close();
    }
  }
}
