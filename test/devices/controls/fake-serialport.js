// Preloaded in place of the serialport package. The "port" is a file, which gets a line for each setting of RTS and DTR.
// CTS is active while there is a file of the same name with ".cts" added.
const { appendFileSync, existsSync } = require('node:fs');
const Module = require('node:module');

async function open({ path }) {
  appendFileSync(path, '');
  return {
    // As in the real package, a line that is left out is raised.
    set: async ({ rts = true, dtr = true }) => appendFileSync(path, `${+rts}${+dtr}\n`),
    get: async () => ({ cts: existsSync(`${path}.cts`), dsr: false, dcd: false }),
    close: async () => undefined,
  };
}

const load = Module._load;
Module._load = (name, ...rest) =>
  name === 'serialport' ? { SerialPort: { binding: { open } } } : load(name, ...rest);
