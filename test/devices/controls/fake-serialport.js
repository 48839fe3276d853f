// Preloaded in place of the serialport package. The "port" is a file, which gets a line for each setting of RTS and DTR.
const { appendFileSync } = require('node:fs');
const Module = require('node:module');

async function open({ path }) {
  appendFileSync(path, '');
  // As in the real package, a line that is left out is raised.
  return { set: async ({ rts = true, dtr = true }) => appendFileSync(path, `${+rts}${+dtr}\n`) };
}

const load = Module._load;
Module._load = (name, ...rest) =>
  name === 'serialport' ? { SerialPort: { binding: { open } } } : load(name, ...rest);
