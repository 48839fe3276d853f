import { Random } from '../dsp/random';
import type { Connection, PortRequest } from './adapter';
import { Air } from './air';
import { recordAir } from './air-recorder';
import type { Control, ControlArguments, ControlServers } from './controls/control';
import type { Capture, LogEntry } from './evidence';
import { Findings } from './findings';
import { fmPort } from './fm-port';
import type { Port } from './port';
import type { Profile } from './profile/schema';
import { Inconclusive, NotTested } from './verdict';

/** What the command line says about a recording. */
export interface RecordingHints {
  path: string;
  layout?: string;
  /** These three describe raw samples. The rate also overrides a header's. */
  rate?: number;
  format?: string;
  channels?: number;
  /** These choose radio channels from IQ. */
  iq?: boolean;
  swapIq?: boolean;
  offset?: number[];
  frequency?: number[];
  centre?: number;
  system?: string;
  code?: string;
}

interface TrialSetting {
  clause: string;
  name?: string;
  isBuiltIn?: boolean;
  seed: number;
  profile: Profile;
  connection: Connection;
  controls: ControlServers;
  recording?: RecordingHints;
  /** False for a recording that came with no profile: nothing is declared, and the profile holds only defaults. */
  declared: boolean;
  /** Lives as long as the run. */
  shared: Map<unknown, unknown>;
  outputFolder?: string;
  /** A store that lives as long as whatever serves the control. */
  keptWith?: (control: string) => Map<unknown, unknown>;
  byOperator?: (control: string) => boolean;
}

/** Follows a scenario as it happens. */
interface TrialWatcher {
  entry?(entry: LogEntry): void;
  air?(air: Air): void;
}

type CleanUp = () => void | Promise<void>;

/** One scenario's turn at the bench. Steps reach it as `this.trial`. */
export class Trial {
  readonly findings = new Findings();
  readonly clause: string;
  /** The scenario's name. */
  readonly name: string;
  /** False for a user's own scenario. */
  readonly isBuiltIn: boolean;
  /** The run's `--out`, for files that a user is to find there. Missing if the run keeps nothing. */
  readonly outputFolder?: string;
  readonly profile: Profile;
  readonly recording?: RecordingHints;
  readonly declared: boolean;
  /** Set by `reconnectAfterwards`. */
  spoilt = false;
  private abandoned = false;
  private readonly watchers: TrialWatcher[] = [];
  private opened?: { signal: string; air: Promise<Air> };
  private openAir?: Air;
  private capture?: () => Capture | undefined;
  private readonly parts = new Map<unknown, unknown>();
  private readonly cleanUps: CleanUp[] = [];

  constructor(private readonly setting: TrialSetting) {
    ({
      clause: this.clause,
      name: this.name = '',
      isBuiltIn: this.isBuiltIn = true,
      outputFolder: this.outputFolder,
      profile: this.profile,
      recording: this.recording,
      declared: this.declared,
    } = setting);
  }

  /** True if the radio lanes can be had as IQ. */
  get hasIq(): boolean {
    return this.setting.connection.signals.includes('iq');
  }

  get airTimeS(): number {
    return this.openAir?.nowS ?? 0;
  }

  /** A stream of random numbers that depends only on the run's seed, the scenario and the label. */
  random(label: string): Random {
    return new Random(this.setting.seed, 'tester', label);
  }

  /** The scenario's one port, which the first call opens. */
  air(request: PortRequest = { signal: 'audio' }): Promise<Air> {
    this.opened ??= { signal: request.signal, air: this.open(request) };
    if (this.opened.signal !== request.signal)
      throw new Error('A scenario cannot use both audio and IQ ports');
    return this.opened.air;
  }

  /** A recording from its start, on a port apart from the scenario's own. The caller closes it. */
  async replay(): Promise<Air> {
    return new Air(await this.openPort({ signal: 'audio' }));
  }

  has(control: Control<never>): boolean {
    return this.setting.controls[control.name] !== undefined;
  }

  /** True if a person serves the control, so that each call of it is a prompt. */
  byOperator(control: Control<never>): boolean {
    return this.setting.byOperator?.(control.name) ?? false;
  }

  /** Ends the scenario as NOT_TESTED unless the bench serves every one of the controls. */
  require(...controls: Control<never>[]): void {
    const missing = controls.find((control) => !this.has(control));
    if (!missing) return;
    throw new NotTested(
      this.recording
        ? `Needs the "${missing.name}" control, which a recording cannot give.`
        : `The bench has no "${missing.name}" control.`,
    );
  }

  /** Carries out a control and returns its answer, trimmed. */
  async control<Arguments extends ControlArguments>(
    control: Control<Arguments>,
    args: Arguments,
  ): Promise<string> {
    this.require(control);
    const answer = await this.setting.controls[control.name]?.(args, control);
    return (answer ?? '').trim();
  }

  /** The scenario's one instance of something, which the first call makes. `make` is also its key. */
  part<T>(make: (trial: Trial) => T): T {
    return remember(this.parts, make, () => make(this));
  }

  /** As `part`, but made once in a run, such as the decoding of a recording. Each parallel worker has its own. */
  shared<T>(make: (trial: Trial) => T): T {
    return remember(this.setting.shared, make, () => make(this));
  }

  /**
   * As `part`, but lives as long as whatever serves the control: the run if the profile does, and otherwise the
   * connection, which for a simulated device is one scenario.
   */
  kept<T>(control: Control<never>, make: () => T): T {
    return remember(this.setting.keptWith?.(control.name) ?? this.parts, make, make);
  }

  watch(watcher: TrialWatcher): void {
    this.watchers.push(watcher);
    if (this.openAir) watcher.air?.(this.openAir);
  }

  /** Shows an entry to those who watch. It does not go into the log. */
  show(entry: LogEntry): void {
    for (const watcher of this.watchers) watcher.entry?.(entry);
  }

  /** Ends every wait on the air at its next block, for a run that is stopping. */
  abandon(): void {
    this.abandoned = true;
  }

  /** Runs when the steps have ended, however they did, latest first and while the port is still open. */
  afterwards(cleanUp: CleanUp): void {
    this.cleanUps.push(cleanUp);
  }

  /** Gives the next scenario a new connection, and so a new process if the device is a program that we start. */
  reconnectAfterwards(): void {
    this.spoilt = true;
  }

  /** Cleans up and closes the port. An error on the way worsens the verdict. */
  async end(onError = (error: unknown): unknown => this.findings.stop(error)): Promise<void> {
    this.cleanUps.unshift(() => this.openAir?.close());
    for (let cleanUp = this.cleanUps.pop(); cleanUp; cleanUp = this.cleanUps.pop()) {
      try {
        await cleanUp();
      } catch (error) {
        onError(error);
      }
    }
  }

  /** Both directions of the audio radio channels, as far as they were used. */
  airCapture(): Capture | undefined {
    return this.capture?.();
  }

  private async open(request: PortRequest): Promise<Air> {
    const port = await this.openPort(request);
    this.openAir = new Air(port);
    if (!this.recording) this.capture = recordAir(this.openAir);
    this.openAir.everyBlock(() => {
      if (this.abandoned) throw new Inconclusive('The run was stopped.');
    });
    for (const watcher of this.watchers) watcher.air?.(this.openAir);
    return this.openAir;
  }

  private async openPort(request: PortRequest): Promise<Port> {
    const { connection } = this.setting;
    if (connection.signals.includes(request.signal)) return connection.open(request);
    if (request.signal === 'audio' && this.hasIq) {
      return fmPort(await connection.open({ ...request, signal: 'iq' }), this.profile);
    }
    const what = this.recording ? 'recording' : 'bench';
    throw new NotTested(
      `Needs ${request.signal === 'iq' ? 'IQ' : 'audio'}, which this ${what} does not give.`,
    );
  }
}

function remember<T>(store: Map<unknown, unknown>, key: unknown, make: () => T): T {
  if (!store.has(key)) store.set(key, make());
  return store.get(key) as T;
}

/** What `this` is in a step. */
export interface World {
  readonly trial: Trial;
}
