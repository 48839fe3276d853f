import { carriesSpeech, IGNORES_CALLED_PARTY } from '../monitor/service';
import type { Radio } from '../radio/radio';
import type { Tester } from '../tester';
import { callOf, channelOf } from './calls';
import { facilitiesAround, failRule } from './failing';

const SPEECH_S = 0.6;
/** Enough for a TSC that does not clip the start of an item. */
const BRIEF_S = 0.2;
/** The longest that a TSC may take to pass speech on. */
const DELAY_S = 0.5;
const WINDOW_S = 0.04;
/** The tone is heard if it holds this share of the power in this many windows. */
const TONE_SHARE = 0.5;
const WINDOWS_NEEDED = 4;
const SILENT_POWER = 1e-5;

/** Counts the stretches of audio that are mostly one tone. */
class ToneListener {
  windows = 0;
  private readonly windowSamples: number;
  private readonly twiceCosine: number;
  private state = { count: 0, sum: 0, squares: 0, last: 0, beforeLast: 0 };

  constructor(sampleRate: number, toneHz: number) {
    this.windowSamples = Math.round(WINDOW_S * sampleRate);
    this.twiceCosine = 2 * Math.cos((2 * Math.PI * toneHz) / sampleRate);
  }

  /** Goertzel's recurrence. */
  push(audio: Float32Array): void {
    for (const sample of audio) {
      const { state } = this;
      const next = sample + this.twiceCosine * state.last - state.beforeLast;
      state.beforeLast = state.last;
      state.last = next;
      state.sum += sample;
      state.squares += sample * sample;
      if (++state.count === this.windowSamples) this.endWindow();
    }
  }

  private endWindow(): void {
    const { count, sum, squares, last, beforeLast } = this.state;
    const power = squares / count - (sum / count) ** 2;
    const tonePower =
      (2 * (last * last + beforeLast * beforeLast - this.twiceCosine * last * beforeLast)) / count ** 2;
    if (power > SILENT_POWER && tonePower > TONE_SHARE * power) this.windows++;
    this.state = { count: 0, sum: 0, squares: 0, last: 0, beforeLast: 0 };
  }
}

/** Each unit has a voice of its own, below the tones of FFSK. */
function voiceHz(tester: Tester, speaker: Radio): number {
  return 600 + 60 * (tester.radios.indexOf(speaker) % 8);
}

/** One unit speaks an item. True if its tone came out on the other's forward channel. */
export async function isHeard(
  tester: Tester,
  speaker: Radio,
  listener: Radio,
  forS = SPEECH_S,
): Promise<boolean> {
  const call = callOf(speaker);
  channelOf(call);
  const toneHz = voiceHz(tester, speaker);
  return hearsTone(tester, listener, toneHz, () => call.speak(toneHz, forS)?.endS ?? 0);
}

/** True if a tone comes out on a unit's forward channel. `send` starts it, and gives the time at which it ends. */
export async function hearsTone(
  tester: Tester,
  listener: Radio,
  toneHz: number,
  send: () => number | Promise<number>,
  isCutIn = false,
): Promise<boolean> {
  const ear = new ToneListener(tester.air.port.sampleRate, toneHz);
  const stop = channelOf(callOf(listener)).transceiver.listen((audio) => ear.push(audio));
  const isLoud = (): boolean => ear.windows >= WINDOWS_NEEDED;
  try {
    const endS = await send();
    await tester.until(
      () => isLoud() && (isCutIn || tester.air.nowS > endS),
      endS + DELAY_S - tester.air.nowS,
    );
  } finally {
    stop();
  }
  return isLoud();
}

export async function expectSpeech(tester: Tester, speaker: Radio, listener: Radio): Promise<void> {
  const before = [speaker, listener].map(({ call }) => call?.channel);
  const wasHeardAtOnce = await isHeard(tester, speaker, listener, tester.clipsSpeech ? SPEECH_S : BRIEF_S);
  const wasHeard =
    wasHeardAtOnce || (speaker.call && listener.call && (await isHeard(tester, speaker, listener)));
  if (wasHeard && !wasHeardAtOnce) tester.clipsSpeech = true;
  if (wasHeard) return tester.experience(carriesSpeech, true);
  // A call that has been cleared or moved meanwhile is for the monitor to account for.
  const hasChanged = [speaker, listener].some(({ call }, index) => call?.channel !== before[index]);
  if (hasChanged && tester.played.length > 0) return;
  const sent = `a ${voiceHz(tester, speaker)} Hz tone from ${speaker.name}`;
  const way = speaker.lastCall?.isCaller ? 'none from the caller' : 'none from the called party';
  await failRule(
    tester,
    carriesSpeech,
    {
      sent,
      expected: `that tone on ${listener.name}'s forward channel`,
      seen: 'no such tone',
      way,
      cause: speaker.lastCall?.isCaller ? undefined : IGNORES_CALLED_PARTY,
      ...facilitiesAround(tester, speaker),
    },
    [],
  );
}

export async function expectFreeToSpeak(tester: Tester, speaker: Radio, listener: Radio): Promise<void> {
  await tester.wait(callOf(speaker).gtc.endS + SPEECH_S - tester.air.nowS);
  if (!speaker.call && tester.played.length > 0) return;
  if (callOf(speaker).maySpeak)
    return listener.call || tester.played.length === 0 ? expectSpeech(tester, speaker, listener) : undefined;
  const seen = `MAINT with OPER 111, which disabled ${speaker.name}`;
  await failRule(
    tester,
    carriesSpeech,
    {
      expected: `${speaker.name} to be free to speak`,
      seen,
      way: 'a party is disabled',
      ...facilitiesAround(tester, speaker),
    },
    [],
  );
}

/** Nothing of one call may be heard in another. */
export async function expectPrivacy(tester: Tester, speaker: Radio, outsider: Radio): Promise<void> {
  if (speaker.call?.channel === outsider.call?.channel) return;
  if (!(await isHeard(tester, speaker, outsider))) return tester.experience(carriesSpeech, true);
  const seen = `its tone in ${outsider.name}'s call`;
  const around = { ...facilitiesAround(tester, speaker), provokedBy: { beside: 'call' } as const };
  await failRule(
    tester,
    carriesSpeech,
    {
      sent: `speech from ${speaker.name}`,
      expected: 'it in no other call',
      seen,
      way: 'into another call',
      ...around,
    },
    [],
  );
}
