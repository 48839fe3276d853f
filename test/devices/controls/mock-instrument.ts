import { createInterface } from 'node:readline';

/**
 * An instrument that keeps any setting and gives it back. `replies` answer queries, each with text, a function, or null
 * for silence. It ignores the headers in `deaf` without a word, and queues an error for those in `refused`.
 */
export function mockInstrument({ identity = 'ACME,PSU,17,1.0', replies = {}, deaf = [], refused = [] } = {}) {
  const errors = ['-410,"Query INTERRUPTED"'];
  const instrument = {
    heard: [],
    settings: {},
    hear(line) {
      instrument.heard.push(line);
      const [, header, parameter] = /^(\S*)\s*(.*)$/.exec(line);
      if (refused.includes(header)) return void errors.push('-222,"Data out of range"');
      if (header in replies) return replies[header]?.call?.(instrument) ?? replies[header] ?? undefined;
      if (header === '*IDN?') return identity;
      if (header === 'SYST:ERR?') return errors.shift() ?? '+0,"No error"';
      if (!header.endsWith('?'))
        return void (deaf.includes(header) || (instrument.settings[header] = parameter));
      const value = instrument.settings[header.slice(0, -1)] ?? '0';
      if (/^(ON|OFF)$/.test(value)) return value === 'ON' ? '1' : '0';
      return Number.isNaN(Number(value))
        ? value.replaceAll("'", '"')
        : Number(value).toExponential(5).toUpperCase();
    },
  };
  return instrument;
}

/** A Prologix adapter, with instruments by GPIB address. It gives a reply only when told to read. */
export function mockPrologix(instruments) {
  const settings = { auto: '1' };
  const pending = {};
  return {
    hear(line) {
      const [, command, value] = /^\+\+(\w+) ?(.*)/.exec(line) ?? [];
      const { addr } = settings;
      if (command === 'savecfg') return 'Unrecognized command';
      if (command === 'read') return [pending[addr], (pending[addr] = undefined)][0];
      if (command) return void (settings[command] = value);
      // A plus sign that is not escaped is dropped.
      const data = line.replaceAll('\x1b+', '\0').replaceAll('+', '').replaceAll('\0', '+');
      pending[addr] = instruments[addr]?.hear(data);
      return settings.auto === '1' ? pending[addr] : undefined;
    },
  };
}

/** Serves either on a stream. Each reply comes in two parts. */
export function attend(device, input, output = input) {
  let last = Promise.resolve();
  createInterface({ input })
    .on('error', () => undefined)
    .on('line', (line) => {
      const pending = device.hear(line);
      last = last.then(async () => {
        const reply = await pending;
        if (reply === undefined) return;
        output.write(reply.slice(0, 2));
        await new Promise((resolve) => setTimeout(resolve, 1));
        output.write(`${reply.slice(2)}\r\n`);
      });
    });
}
