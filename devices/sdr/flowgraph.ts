import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { formatAddress, parseAddress, type Address } from '../../src/bench/profile/adapters/address';
import type { SdrSettings } from '../../src/bench/profile/adapters/sdr';
import { BenchTrouble } from '../../src/bench/verdict';
import { messageOf, UserError } from '../../src/errors';
import { PACKAGE_ROOT } from '../../src/package';
import { ByteReader, StreamEnded } from '../link/byte-reader';
import { withDeadline } from '../link/deadline';
import { launch, type Peer } from '../link/peer';
import type { Span, Spans } from './span';

/** Some SDRs load their firmware first. */
const START_S = 120;
/** Distributions install GNU Radio for their own Python, which may not be the first on the PATH. */
const SYSTEM_PYTHON = '/usr/bin/python3';

/** soapy_bridge.py, running. */
export class Flowgraph {
  /** Called when the SDR's driver says that received samples were lost. */
  onOverflow?: () => void;
  private readonly peer: Peer;
  private readonly reader: ByteReader;

  constructor(
    private readonly settings: SdrSettings,
    spans: Spans,
    sendAt?: Address,
  ) {
    const python = settings.python ?? (existsSync(SYSTEM_PYTHON) ? SYSTEM_PYTHON : 'python3');
    const args = [
      join(PACKAGE_ROOT, 'devices', 'sdr', 'soapy_bridge.py'),
      `--device=${settings.soapy}`,
      `--sample-rate=${settings.sampleRateHz}`,
      ...tuningFlags('receive', settings, spans.receive),
      ...(spans.send && sendAt
        ? [`--transmit-from=tcp://${formatAddress(sendAt)}`, ...tuningFlags('send', settings, spans.send)]
        : []),
    ];
    this.peer = launch([python, ...args], { folder: PACKAGE_ROOT, shutDownS: 10 });
    this.reader = new ByteReader(this.peer.input);
  }

  /** Waits until the SDR streams, and returns where its samples can be had. */
  async started(): Promise<Address> {
    try {
      return parseAddress(await this.reply(START_S));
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

  close(): Promise<void> {
    return this.peer.close();
  }

  private async reply(timeoutS: number): Promise<string> {
    const giveUp = (): void => this.reader.stop(new Error(`it gave no answer in ${timeoutS} s`));
    try {
      return await withDeadline(timeoutS, giveUp, () => this.reader.line(1000));
    } catch (error) {
      const cause = (error instanceof StreamEnded && (await this.peer.epitaph())) || messageOf(error);
      throw new BenchTrouble(`the flowgraph stopped: ${cause.replace(/\.$/, '')}.`);
    }
  }
}

function tuningFlags(side: 'receive' | 'send', settings: SdrSettings, { centreHz }: Span): string[] {
  const { gainDb, antenna } = settings[side];
  const flags = [`--${side}-hz=${centreHz}`, `--${side}-gain-db=${gainDb}`];
  return antenna === undefined ? flags : [...flags, `--${side}-antenna=${antenna}`];
}
