import type { Trial } from '../../bench/trial';
import { BIT_RATE } from '../../codec/mpt1327';
import { lowPass } from '../../dsp/filter';
import { Noise } from '../../dsp/noise';
import { tone } from '../../dsp/oscillator';
import { statedLimit } from '../../spec/limits/provisional';
import { measure } from '../entered';
import { countEvents, rateLimit } from '../event-rate';
import { DecoderBench, randomCodeword } from './decoder';

const CLAUSE = 'MPT 1317 7.2.2';
/** The decoder is read after each spell, so that a lamp can count more than one response. */
const SPELL_S = 2;
const SPELLS = { unitRate: 3600 / SPELL_S, least: 60, most: 1920 };
const MESSAGES = { unitRate: 100, least: 100, most: 6400 };
const SPEECH_BAND_HZ = 3000;

/** Noise in the speech band, whose power is the same at any sample rate. */
function addNoise(audio: Float32Array, sampleRate: number, noise: Noise, level: number): Float32Array {
  const hiss = new Float32Array(audio.length);
  noise.add(hiss, level * Math.sqrt(sampleRate / (2 * SPEECH_BAND_HZ)));
  lowPass(sampleRate, SPEECH_BAND_HZ).run(hiss);
  for (let index = 0; index < audio.length; index++) audio[index] += hiss[index];
  return audio;
}

/** MPT 1317 7.2.1 a: responses to noise, random bits and steady tones, by turns. */
export async function measureFalseResponses(trial: Trial): Promise<void> {
  const { value: high, ...origin } = statedLimit(trial.profile, 'falseResponsesPerHour', CLAUSE);
  await measure(
    trial,
    rateLimit({ name: 'false responses', unit: 'per hour', high, ...origin }, SPELLS),
    async () => {
      const bench = await DecoderBench.open(trial, 'audio');
      const { sampleRate } = bench.set;
      const random = trial.random('false signalling');
      const noise = new Noise(random);
      const spells = [
        () => addNoise(new Float32Array(SPELL_S * sampleRate), sampleRate, noise, 0.25),
        () => bench.audioOf(Array.from({ length: SPELL_S * BIT_RATE }, () => random.below(2))),
        () => tone(sampleRate, 300 + random.below(SPEECH_BAND_HZ - 300), 0.6, SPELL_S),
      ];
      let turn = 0;
      const chances = async (length: number): Promise<number> =>
        (await bench.send(Array.from({ length }, () => spells[turn++ % spells.length]))).length;
      await bench.requireWorking();
      const reading = await countEvents({ ...SPELLS, chances }, high);
      await bench.requireWorking();
      trial.findings.observe(`The decoder was watched for ${turn * SPELL_S} s.`);
      return reading;
    },
  );
}

/** MPT 1317 7.2.1 b: its own message and other people's, by turns, with noise that spoils some of them. */
export async function measureWrongResponses(trial: Trial): Promise<void> {
  const { value: high, ...origin } = statedLimit(trial.profile, 'wrongResponsesPercent', CLAUSE);
  await measure(
    trial,
    rateLimit({ name: 'wrong responses', unit: '%', high, ...origin }, MESSAGES),
    async () => {
      const bench = await DecoderBench.open(trial, 'audio');
      const random = trial.random('wrong responses');
      const noise = new Noise(random);
      let sent = 0;
      const message = (): Parameters<DecoderBench['wrongResponses']>[0][number] => {
        const meant = sent++ % 2 === 0 ? bench.own : randomCodeword(random, 'address');
        const level = 0.2 * random.uniform();
        return {
          meant,
          audio: () => addNoise(bench.shortMessage(meant), bench.set.sampleRate, noise, level),
        };
      };
      const chances = async (length: number): Promise<number> =>
        (await bench.wrongResponses(Array.from({ length }, message))).length;
      await bench.requireWorking();
      const reading = await countEvents({ ...MESSAGES, chances }, high);
      await bench.requireWorking();
      trial.findings.observe(`${sent} messages were sent.`);
      return reading;
    },
  );
}
