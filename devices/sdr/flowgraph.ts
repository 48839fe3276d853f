import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { formatAddress, parseAddress, type Address } from '../../src/bench/profile/adapters/address';
import type { SdrSettings } from '../../src/bench/profile/adapters/sdr';
import { BenchTrouble } from '../../src/bench/verdict';
import { messageOf, UserError } from '../../src/errors';
import { PACKAGE_ROOT } from '../../src/package';
import { ByteReader } from '../link/byte-reader';
import { withDeadline } from '../link/deadline';
import { launch, type Peer } from '../link/peer';
import type { Span, Spans } from './span';
import type { SpanStream } from './stream';

/** Some SDRs load their firmware first. */
const START_S = 120;
const SHUT_DOWN_S = 15;
/** Distributions install GNU Radio for their own Python, which may not be the first on the PATH. */
const SYSTEM_PYTHON = '/usr/bin/python3';
const PYTHON_ON_PATH = process.platform === 'win32' ? 'python' : 'python3';
/** How a bridge ends that has left nothing on. */
const LEFT_OFF = /^it (exited with [03]\b|could not be started)/;

/** soapy_bridge.py, running. */
export class Flowgraph {
  private readonly command: string[];
  private readonly peer: Peer;
  private readonly reader: ByteReader;
  private onReply?: (line: string) => void;
  private readonly stopped: Promise<BenchTrouble>;
  private streaming = false;
  private closed?: Promise<void>;

  constructor(
    private readonly settings: SdrSettings,
    spans: Spans,
    private readonly stream: Pick<SpanStream, 'spoil' | 'lose'>,
    sendAt?: Address,
  ) {
    this.command = [
      settings.python ?? (existsSync(SYSTEM_PYTHON) ? SYSTEM_PYTHON : PYTHON_ON_PATH),
      '-B',
      join(PACKAGE_ROOT, 'devices', 'sdr', 'soapy_bridge.py'),
      `--device=${settings.soapy}`,
      `--sample-rate=${settings.sampleRateHz}`,
      ...tuningFlags('receive', settings, spans.receive),
      ...(spans.send && sendAt
        ? [`--transmit-from=tcp://${formatAddress(sendAt)}`, ...tuningFlags('send', settings, spans.send)]
        : []),
    ];
    this.peer = this.launch();
    this.reader = new ByteReader(this.peer.input);
    this.stopped = this.listen();
  }

  /** Waits until the SDR streams, and returns where its samples can be had. */
  async started(): Promise<Address> {
    try {
      const address = parseAddress(await this.reply(START_S));
      this.streaming = true;
      return address;
    } catch (error) {
      await this.close();
      throw new UserError(`Cannot start the SDR: ${messageOf(error)}`);
    }
  }

  /** Tunes the transmitter to its own span, or loops it back into the receiver's. */
  async tune(where: 'send' | 'loop'): Promise<void> {
    this.peer.output.write(`${where}\n`);
    await this.reply(this.settings.timeoutS);
  }

  /** A bridge that died or hung has left the transmitter on, so another is started to switch it off. */
  close(): Promise<void> {
    return (this.closed ??= this.peer.close().then(async () => {
      const mishap = this.peer.mishap();
      if (!this.settings.transmit || !mishap || LEFT_OFF.test(mishap)) return;
      const second = this.launch('--switch-off');
      await second.close();
      const cause = second.mishap();
      if (cause)
        console.error(`THE SDR MAY STILL BE TRANSMITTING. Unplug it. Switching it off failed: ${cause}`);
    }));
  }

  private launch(...more: string[]): Peer {
    return launch([...this.command, ...more], { folder: PACKAGE_ROOT, shutDownS: SHUT_DOWN_S });
  }

  private async listen(): Promise<BenchTrouble> {
    try {
      for (;;) {
        const line = await this.reader.line(1000);
        if (line.startsWith('lost ')) this.stream.spoil(`the SDR lost received samples (${line.slice(5)}).`);
        else this.onReply?.(line);
      }
    } catch (error) {
      const cause = (await this.peer.epitaph()) ?? messageOf(error);
      const trouble = `the flowgraph stopped: ${cause.replace(/\.$/, '')}.`;
      this.stream.lose(trouble);
      if (this.streaming) void this.close();
      return new BenchTrouble(trouble);
    }
  }

  private async reply(timeoutS: number): Promise<string> {
    const giveUp = (): void => this.reader.stop(new Error(`it gave no answer in ${timeoutS} s`));
    const line = new Promise<string>((resolve) => (this.onReply = resolve));
    const reply = await withDeadline(timeoutS, giveUp, () => Promise.race([line, this.stopped]));
    if (reply instanceof BenchTrouble) throw reply;
    return reply;
  }
}

function tuningFlags(side: 'receive' | 'send', settings: SdrSettings, { centreHz }: Span): string[] {
  const { gainDb, antenna, streamArgs } = settings[side];
  return Object.entries({ hz: centreHz, 'gain-db': gainDb, antenna, 'stream-args': streamArgs })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `--${side}-${name}=${value}`);
}
