// An adapter module whose time hardly moves, so that a transmission lasts until the run is ended. It notes each control.
const { appendFileSync } = require('node:fs');
const { join } = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');

module.exports.connect = ({ folder }) => {
  let isKeyed = false;
  const control = (name, keys) => () => {
    isKeyed = keys;
    appendFileSync(join(folder, 'log'), `device ${name}\n`);
  };
  const block = [new Float32Array(96)];
  return {
    simulated: false,
    perScenario: false,
    signals: ['audio'],
    controls: {
      transmit: control('transmit', true),
      'stop-transmitting': control('stop-transmitting', false),
    },
    open: () => ({
      ...{ sampleRate: 9600, blockSamples: 96, leadSamples: 0, realTime: false },
      lanes: [{ role: 'air', signal: 'audio' }],
      exchange: () => sleep(isKeyed ? 500 : 200, block),
    }),
    close() {},
  };
};
