import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DCS_STANDARD_CODES, dcsWord } from '../src/codec/dcs';
import { modulateDcs } from '../src/dsp/dcs/modulator';
import { DcsReceiver, receiveDcs } from '../src/dsp/dcs/receiver';
import { Random } from '../src/dsp/random';
import { rootMeanSquare } from '../src/measure/uncertainty';
import type { Figure } from './figure';
import { inScratchFolder, runPipeline } from './programs';

const RATE = 8000;
const AMPLITUDE = 0.03;
const TRANSMISSION_S = 2;
const VOICES = ['en', 'en+f3'];
const WORDS =
  'Control to all mobiles, the road north of the bridge is closed until morning. Van four, go round by the ' +
  'harbour and call in when you have loaded. Van nine, your next job is waiting at the old railway yard.';

/** Synthetic speech with its fundamental left in, which a radio would filter out. */
function speech(folder: string, voice: string): Float32Array {
  const file = join(folder, 'speech.f32');
  runPipeline(`espeak-ng -v "$1" --stdout "$2" | sox -V1 -t wav - -r ${RATE} "$3"`, [voice, WORDS, file]);
  return new Float32Array(new Uint8Array(readFileSync(file)).buffer);
}

function decodesUnder(talk: Float32Array, code: string, random: Random): boolean {
  const samples = modulateDcs(dcsWord(code), RATE, TRANSMISSION_S, { amplitude: AMPLITUDE });
  const part = talk.subarray(random.below(talk.length - samples.length)).subarray(0, samples.length);
  const gain = (5 * AMPLITUDE) / rootMeanSquare(part);
  const heard = receiveDcs(
    samples.map((value, index) => value + gain * part[index] + 3 * AMPLITUDE),
    RATE,
  );
  return heard.length === 1 && heard[0].code === code;
}

function underSpeech(folder: string): Figure {
  const random = new Random(1);
  const results = VOICES.map((voice) => speech(folder, voice)).flatMap((talk) =>
    DCS_STANDARD_CODES.map((code) => decodesUnder(talk, code, random)),
  );
  const decoded = results.filter(Boolean).length;
  return {
    name: 'DCS decoded from 2 s under speech of five times its rms level, with a DC offset of three times',
    measured: `${decoded} of ${results.length} (multimon-ng has no DCS)`,
    target: 'all',
    met: decoded === results.length,
  };
}

function falseCodes(): Figure {
  const random = new Random(2);
  let codes = 0;
  const receiver = new DcsReceiver(RATE, { started: () => codes++ });
  for (let second = 0; second < 3600; second++)
    receiver.push(new Float32Array(RATE).map(() => random.gaussian()));
  receiver.flush();
  return { name: 'DCS decoded from an hour of noise', measured: `${codes}`, target: '0', met: codes === 0 };
}

export async function dcs(): Promise<Figure[]> {
  return inScratchFolder((folder) => [underSpeech(folder), falseCodes()]);
}
