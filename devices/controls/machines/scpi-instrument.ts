import type { InstrumentSettings } from '../../../src/bench/profile/instruments';
import { messageOf } from '../../../src/errors';
import type { PortOptions } from './serial-port';
import { nameOf, Wire, type Endpoint } from './wire';

const TERMINATORS = { crlf: '\r\n', cr: '\r', lf: '\n' };
/** An error queue that gives more than this is not being emptied by reading. */
const MOST_ERRORS = 64;
/** The longest that a Prologix adapter will wait for an instrument to speak. */
const PROLOGIX_READ_S = 3;

/** What each has answered to *IDN?, by its address. */
const identities = new Map<string, string>();

function endpointOf(settings: InstrumentSettings): Endpoint {
  if ('tcp' in settings) return settings.tcp;
  const { serial, baud, dataBits, stopBits, parity, rtscts } = settings;
  return { path: serial, baudRate: baud, dataBits, stopBits, parity, rtscts } as PortOptions;
}

/** An instrument that speaks SCPI. It is identified on connecting, and its error queue is read after each command. */
export class Instrument {
  readonly address: string;
  private readonly wire: Wire;

  constructor(
    private readonly name: string,
    private readonly settings: InstrumentSettings,
    private readonly signal: AbortSignal,
  ) {
    const endpoint = endpointOf(settings);
    this.wire = Wire.to(endpoint);
    this.address = nameOf(endpoint) + (settings.gpib === undefined ? '' : `, GPIB ${settings.gpib}`);
  }

  identity(): Promise<string> {
    return this.converse(() => Promise.resolve(identities.get(this.address) ?? ''));
  }

  /** An `urgent` command goes even if the greeting fails, since an instrument that cannot answer may still listen. */
  send(command: string, urgent = false): Promise<void> {
    return this.converse(
      async () => {
        await this.write(command);
        await this.requireNoErrors(command);
      },
      urgent ? command : undefined,
    );
  }

  ask(query: string): Promise<string> {
    return this.converse(async () => {
      const reply = await this.query(query);
      await this.requireNoErrors(query);
      return reply;
    });
  }

  trouble(cause: string): Error {
    return new Error(
      `the instrument "${this.name}" at ${this.address}: ${cause.replace(/^Error: |\.$/g, '')}.`,
    );
  }

  private async converse<T>(task: () => Promise<T>, urgent?: string): Promise<T> {
    try {
      return await this.wire.converse(this.settings.timeoutS, this.signal, async () => {
        await this.select();
        if (!this.wire.done.has(this.address)) {
          await this.greet().catch(async (error: unknown) => {
            if (urgent) await this.write(urgent);
            throw error;
          });
        }
        return task();
      });
    } catch (error) {
      throw this.trouble(messageOf(error));
    }
  }

  private async select(): Promise<void> {
    const { gpib, terminator } = this.settings;
    if (gpib === undefined) return;
    // Without savecfg 0 the adapter would write each change of address to its EEPROM.
    const setUp = ['savecfg 0', 'mode 1', 'auto 0', 'eoi 1', `read_tmo_ms ${1000 * PROLOGIX_READ_S}`];
    const commands = [
      ...(this.wire.done.size === 0 ? setUp : []),
      `addr ${gpib}`,
      `eos ${Object.keys(TERMINATORS).indexOf(terminator)}`,
      ...(this.wire.done.has(this.address) ? [] : ['clr']),
    ];
    await this.wire.write(commands.map((command) => `++${command}\n`).join(''));
  }

  private async greet(): Promise<void> {
    for (const command of this.settings.setUp) await this.write(command);
    const known = identities.get(this.address);
    let identity = await this.query('*IDN?');
    // A serial port may still deliver the reply that was given up on.
    while (known !== undefined && identity !== known) {
      const next = await this.wire.line(this.settings.timeoutS, this.signal);
      if (next === undefined) throw new Error(`it was "${known}", and now answers *IDN? with "${identity}"`);
      identity = next;
    }
    identities.set(this.address, identity);
    // Those left from before are not ours.
    await this.readErrors();
    this.wire.done.add(this.address);
  }

  private async requireNoErrors(command: string): Promise<void> {
    const errors = await this.readErrors();
    if (errors.length > 0) throw new Error(`"${command}" gave the error ${errors.join(', then ')}`);
  }

  private async readErrors(): Promise<string[]> {
    const query = this.settings.errors;
    const errors: string[] = [];
    while (query) {
      const reply = await this.query(query, '. If it has no error queue, give it "errors: none"');
      if (/^"?(?:[+-]?0+(?![\d.])|no error)/i.test(reply)) break;
      if (errors.push(reply) === MOST_ERRORS) throw new Error(`${query} keeps answering ${reply}`);
    }
    return errors;
  }

  private write(command: string): Promise<void> {
    const { gpib, terminator } = this.settings;
    // The adapter takes a plus sign for its own unless it is escaped.
    return this.wire.write(
      gpib === undefined ? command + TERMINATORS[terminator] : `${command.replaceAll('+', '\x1b+')}\n`,
    );
  }

  private async query(query: string, advice = ''): Promise<string> {
    const { gpib, timeoutS } = this.settings;
    await this.write(query);
    const patienceS = gpib === undefined ? timeoutS : PROLOGIX_READ_S + 0.5;
    for (let leftS = timeoutS; leftS > 0; leftS -= patienceS) {
      if (gpib !== undefined && !this.wire.isMidLine) await this.wire.write('++read eoi\n');
      let reply = await this.wire.line(Math.min(leftS, patienceS), this.signal);
      // An older adapter says this of a setting that it lacks.
      while (reply === 'Unrecognized command') reply = await this.wire.line(patienceS, this.signal);
      if (reply !== undefined) return reply;
    }
    throw new Error(`it did not answer "${query}" in ${timeoutS} s${advice}`);
  }
}
