// Sends for ever on a lane with PTT, and ends in the way that its standard input names.
const { setInterval } = require('node:timers');
const { Ptt } = require('../../../dist/devices/controls/ptt');

const ptt = new Ptt({ ...JSON.parse(process.argv[2]), leadMs: 0, tailMs: 0 }, 0, '.');
const port = ptt.around({ sampleRate: 1000, blockSamples: 10, leadSamples: 0, exchange: (sent) => sent });
setInterval(() => port.exchange([Float32Array.of(1)]), 10);
process.stdin.on('data', (way) => {
  if (String(way) === 'exit') process.exit(0);
  throw new Error('a crash');
});
