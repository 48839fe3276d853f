import { expect, test } from 'vitest';
import { burstBits, encode, SYNC, toBits } from '../../../src/codec/mpt1327';
import { modulate } from '../../../src/dsp/ffsk';
import { Random } from '../../../src/dsp/random';
import { RecordingReceiver } from '../../../src/measure/ffsk/recording-receiver';
import { join } from '../dsp/tone-signals';

const RATE = 48_000;
const [CCSC, ALH] = [
  { name: 'CCSC', fields: { SYS: 0x5109 } },
  { name: 'ALH', fields: { N: 1 } },
].map(encode);
const control = (wordAt = () => ALH) =>
  modulate(Array.from({ length: 20 }, (_, slot) => [...toBits(CCSC), ...toBits(wordAt(slot))]).flat(), RATE);

function hear(samples) {
  const heard = { wrong: 0, splices: 0 };
  const receiver = new RecordingReceiver(RATE, {
    codeword: ({ status }) => (heard.wrong += Number(status === 'bad-check-bits')),
    splice: () => heard.splices++,
  });
  receiver.push(samples);
  receiver.flush();
  return heard;
}

test.each([128, 480, 960, 1024, 2560, 4800])(
  'a loss of %i samples is a splice, and no wrong codeword',
  (lost) => {
    const [whole, random] = [control(), new Random(1, lost)];
    for (let round = 0; round < 10; round++) {
      const at = RATE + random.below(5120);
      expect(hear(join(whole.subarray(0, at), whole.subarray(at + lost)))).toEqual({ wrong: 0, splices: 1 });
    }
  },
);

test("a sender's wrong check bits stay wrong, in a slot or in a burst", () => {
  expect(hear(control((slot) => (slot === 9 ? ALH ^ 1n : ALH)))).toEqual({ wrong: 1, splices: 0 });
  const bursts = [ALH, ALH ^ 1n, ALH].flatMap((word) => [2345, modulate(burstBits(SYNC, [[word]]), RATE)]);
  expect(hear(join(...bursts, 2000))).toEqual({ wrong: 1, splices: 0 });
});
