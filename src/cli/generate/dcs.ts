import type { Command } from 'commander';
import { DCS_BIT_RATE, dcsWord, parseDcsCode, wordBits } from '../../codec/dcs';
import { numberFrom } from '../options';
import { addSignal, silence, writeSignal, type OutputOptions } from './output';

const TURN_OFF_S = 0.18;

interface DcsOptions extends OutputOptions {
  seconds: number;
  bitRate: number;
  bias: number;
  turnOff?: boolean;
}

async function dcsSignal(source: string, options: DcsOptions): Promise<Float32Array> {
  const { DcsModulator, turnOffTone } = await import('../../dsp/dcs/modulator');
  const { rate, level, seconds, bitRate, bias, turnOff } = options;
  const { code, inverted } = parseDcsCode(source);
  const shape = { amplitude: level, bitRate, bias: bias / 100 };
  const tone = turnOffTone(rate, turnOff ? TURN_OFF_S : 0, shape);
  const samples = silence(seconds + tone.length / rate, options);
  const toneStart = samples.length - tone.length;
  new DcsModulator(wordBits(dcsWord(code, inverted)), rate, shape).addTo(samples.subarray(0, toneStart));
  samples.set(tone, toneStart);
  return samples;
}

export function addDcs(generate: Command): void {
  addSignal(generate, 'dcs')
    .description('digitally coded squelch')
    .argument('<code>', 'three octal digits, such as 023, or 023I for the other polarity')
    .option('--seconds <seconds>', 'how long to send it', numberFrom(0.01, 10_000), 3)
    .option('--bit-rate <rate>', 'bit/s', numberFrom(60, 300), DCS_BIT_RATE)
    .option('--bias <percent>', 'mark bias distortion, or space bias if negative', numberFrom(-50, 50), 0)
    .option('--turn-off', 'end with the turn-off tone')
    .action(async (code: string, options: DcsOptions) =>
      writeSignal(await dcsSignal(code, options), options),
    );
}
