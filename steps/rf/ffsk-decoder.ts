import { Then } from '@cucumber/cucumber';
import type { World } from '../../src/bench/trial';
import { messageBits, SYNC } from '../../src/codec/mpt1327';
import { measure } from '../../src/measure/entered';
import {
  DecoderBench,
  disguisedAs,
  displayOf,
  randomCodeword,
  withBitErrors,
} from '../../src/measure/ffsk/decoder';
import { measureFalseResponses, measureWrongResponses } from '../../src/measure/ffsk/false-signalling';
import { readSensitivity } from '../../src/measure/sensitivity';

const CONCATENATED_ATTEMPTS = 3;

Then(
  'the decoder finds its message after two others, with no preamble between them',
  async function (this: World) {
    const { trial } = this;
    const bench = await DecoderBench.open(trial, 'audio');
    await bench.requireWorking();
    const random = trial.random('concatenated');
    const [address, data] = [() => randomCodeword(random, 'address'), () => randomCodeword(random, 'data')];
    let found = false;
    for (let attempt = 0; attempt < CONCATENATED_ATTEMPTS && !found; attempt++) {
      const bits = [
        messageBits(SYNC, [address()]),
        messageBits(SYNC, [address(), data(), data()], 0),
        messageBits(SYNC, [bench.own], 0),
        0,
      ];
      found = await bench.responds(bench.audioOf(bits.flat()));
    }
    trial.findings.check(found, {
      requirement: 'MPT 1317 4.1.5: only the first of concatenated messages needs a preamble',
      expected: displayOf([bench.own]),
      seen: `no such response in ${CONCATENATED_ATTEMPTS} transmissions`,
    });
  },
);

Then(
  'the decoder ignores or rightly repairs each of {int} codewords with {int} wrong bit(s)',
  async function (this: World, count: number, errors: number) {
    const { trial } = this;
    const bench = await DecoderBench.open(trial, 'audio');
    await bench.requireWorking();
    const random = trial.random('bit errors');
    const requirement = `MPT 1317 4.1.4: a codeword with ${errors} of its bits wrong is not taken for another`;
    const ownOnes = Array.from({ length: count }, () => [
      bench.own,
      withBitErrors(bench.own, errors, random),
    ]);
    const others = Array.from({ length: Math.ceil(count / 4) }, () => disguisedAs(bench.own, errors, random));
    const wrong = (
      await bench.wrongResponses(
        [...ownOnes, ...others].map(([meant, damaged]) => ({
          meant,
          audio: () => bench.shortMessage(damaged),
        })),
      )
    ).at(0);
    if (!wrong) await bench.requireWorking();
    trial.findings.check(!wrong, {
      requirement,
      expected: `no response, or ${wrong?.meant ? displayOf([wrong.meant]) : 'the message that was meant'}`,
      seen: wrong?.shown ?? '',
    });
  },
);

Then(
  '{int} % of 96-bit messages at {int} % modulation are received at {int} dBµV emf or less',
  async function (this: World, successPercent: number, modulationPercent: number, high: number) {
    const { trial } = this;
    const limit = { name: 'signalling sensitivity', unit: 'dBµV emf', high, source: 'MPT 1317 7.1.3' };
    await measure(trial, limit, async () => {
      const bench = await DecoderBench.open(trial, 'rf');
      const audio = bench.shortMessage(bench.own, modulationPercent / 100);
      return readSensitivity(trial, limit, {
        ...bench.attempts(audio),
        success: successPercent / 100,
        maxLevelDbuv: bench.set.generator.maxLevelDbuv,
      });
    });
  },
);

Then('false responses to noise, random bits and tones are within the agreed limit', function (this: World) {
  return measureFalseResponses(this.trial);
});

Then('wrong responses to correct messages are within the agreed limit', function (this: World) {
  return measureWrongResponses(this.trial);
});
