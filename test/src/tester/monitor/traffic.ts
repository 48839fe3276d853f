import { burstBits, encode, SYNC, SYNT } from '../../../../src/codec/mpt1327';
import { modulate } from '../../../../src/dsp/ffsk';
import { RULES } from '../../../../src/tester/facilities';
import { RULE_VIEWS } from '../../../../src/tester/facilities/phrases';
import { Reader } from '../../../../src/tester/heard/reader';
import { emptyChannel } from '../../../../src/tester/heard/transcript';
import { judge } from '../../../../src/tester/monitor';
import { Scene } from '../../../../src/tester/monitor/scene';
import { aloha, controlBits, profileWith, slotS } from '../bench';

const RATE = 9600;

function track(durationS, bursts) {
  const samples = new Float32Array(Math.round(durationS * RATE));
  for (const [atS, bits] of bursts) samples.set(modulate(bits, RATE), Math.round(atS * RATE));
  return samples;
}

const burst = (sync, messages) => [
  1,
  1,
  1,
  1,
  1,
  1,
  ...burstBits(
    sync,
    [messages].flat().map((one) => [encode(one)]),
  ),
];

/**
 * A recording of a control channel (CHAN 21) and a traffic channel (CHAN 37). `forward` and `returned` are by slot,
 * and the other slots hold idle Aloha. `traffic` and `trafficReturned` are by time. `spoil` may damage the samples.
 */
export function recording({
  slots = 60,
  forward = {},
  returned = {},
  traffic = {},
  trafficReturned = {},
  idle = aloha({ N: 1 }),
  trunking = '',
  declared = true,
  hasReturn = true,
  spoil = (tracks) => tracks,
}) {
  const endS = slotS(slots);
  const byTime = (bursts) =>
    Object.entries(bursts).map(([atS, messages]) => [Number(atS), burst(SYNT, messages)]);
  const tracks = [
    [[0, controlBits(Array.from({ length: slots }, (_, slot) => forward[slot] ?? idle))]],
    Object.entries(returned).map(([slot, one]) => [slotS(Number(slot)) + 0.025, burst(SYNC, one)]),
    byTime(traffic),
    byTime(trafficReturned),
  ].map((bursts) => track(endS, bursts));
  spoil(tracks);
  const transcript = { channels: [21, 37].map((chan) => emptyChannel(chan, hasReturn)), messages: [], endS };
  for (const [index, samples] of tracks.entries()) {
    if (index % 2 === 1 && !hasReturn) continue;
    const reader = new Reader(
      transcript,
      transcript.channels[index >> 1],
      index % 2 ? 'return' : 'forward',
      RATE,
    );
    reader.push(samples);
    reader.flush();
  }
  const profile = profileWith(trunking);
  if (!declared) Object.assign(profile.trunking, { units: [], sys: undefined });
  return new Scene(transcript, { trunking: profile.trunking, declared, live: false });
}

/** The rule, or the view of some rules, whose step has these words. */
export function rule(words) {
  const views = [...RULES.map((one) => ({ name: one.name, rules: [one] })), ...RULE_VIEWS];
  return views.find(({ name }) => name.startsWith(words)) ?? views.find(({ name }) => name.includes(words));
}

/** What a rule makes of some traffic. */
export function verdict({ rules, only }, traffic) {
  const scene = recording(traffic);
  const judged = rules.map((one) => judge(one, scene, only));
  if (judged.some(({ offences }) => offences.length > 0)) return 'broken';
  return judged.some(({ occasions }) => occasions > 0) ? 'kept' : 'undecided';
}

/** Buries a stretch of one track in noise. */
export const noise = (index, fromS, toS) => (tracks) => {
  for (let sample = Math.round(fromS * RATE); sample < toS * RATE; sample++) {
    tracks[index][sample] = 0.5 * Math.sin(sample * sample);
  }
};
