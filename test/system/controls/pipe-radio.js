// A pipe device that notes each control, stays keyed when its input ends, and is slow to give samples.
const { appendFileSync } = require('node:fs');
const { ByteReader } = require('../../../dist/devices/link/byte-reader');
const { setTimeout: sleep } = require('node:timers/promises');

const samples = new Float32Array(96);
const reply = (word, body) => process.stdout.write(`${word} ${JSON.stringify(body)}\n`);

async function main() {
  for (const reader = new ByteReader(process.stdin); ;) {
    const [, word, body] = /^(\w+) (.*)/.exec(await reader.line(4096));
    const controls = ['transmit', 'stop-transmitting'];
    if (word === 'HELLO') reply('DEVICE', { version: 1, simulated: false, signals: ['audio'], controls });
    else if (word === 'OPEN')
      reply('PORT', { sampleRate: 9600, blockSamples: 96, lanes: [{ role: 'air', signal: 'audio' }] });
    else if (word === 'BLOCK') {
      await reader.fill(samples).then(() => sleep(200));
      reply('BLOCK', Number(body));
      process.stdout.write(Buffer.alloc(samples.byteLength));
    } else {
      if (word === 'CONTROL') appendFileSync('log', `device ${JSON.parse(body).name}\n`);
      reply('DONE', {});
    }
  }
}
main().catch(() => process.exit());
