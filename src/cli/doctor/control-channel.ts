import type { Profile } from '../../bench/profile/schema';
import { ALOHAS, chan4Of, fieldOf } from '../../codec/mpt1327';
import { Reader } from '../../tester/heard/reader';
import { emptyChannel, type Transcript, type Word } from '../../tester/heard/transcript';
import { about, laneName, type Check } from './check';
import type { Hearing } from './listen';

const LEAST_READABLE = 0.95;

const sysOf = ({ message }: Word): number[] =>
  message?.name === 'CCSC' ? [fieldOf(message, 'SYS') ?? NaN] : [];
const chan4In = ({ message, status }: Word): number[] =>
  status === 'valid' && message && (ALOHAS as readonly string[]).includes(message.name)
    ? [fieldOf(message, 'CHAN4') ?? NaN]
    : [];
const hex = (sys: number): string => `0x${sys.toString(16).toUpperCase().padStart(4, '0')}`;

function wordsIn(samples: Float32Array, sampleRate: number): Word[] {
  const transcript: Transcript = { channels: [], messages: [], endS: 0 };
  const channel = emptyChannel(undefined, false);
  new Reader(transcript, channel, 'forward', sampleRate).push(samples);
  return channel.words;
}

export function checkControlChannel({ port, lanes }: Hearing, { trunking }: Profile): Check {
  const { ok, note, fix } = about('Control channel');
  const words = port.lanes.map(({ role }, index) =>
    role === 'air' ? wordsIn(lanes[index], port.sampleRate) : [],
  );
  const index = words.findIndex((heard) => heard.flatMap(sysOf).length > 0);
  if (index < 0)
    return fix("Not heard on any lane. Check that the TSC is on the air, and the first lane's input.");

  const { chan } = port.lanes[index];
  const codes = [...new Set(words[index].flatMap(sysOf))];
  const valid = words[index].filter(({ status }) => status === 'valid').length;
  const name = laneName(port.lanes[index], index);
  const heard = `${name} has SYS ${codes.map(hex).join(' and ')}, with ${valid} of ${words[index].length} codewords read.`;
  if (valid < LEAST_READABLE * words[index].length)
    return fix(`${heard} Look for noise, distortion or de-emphasis.`);
  if (trunking.sys === undefined) return note(`${heard} Declare it as "trunking.sys".`);
  if (!codes.includes(trunking.sys))
    return fix(`${heard} The profile declares ${hex(trunking.sys)} as "trunking.sys".`);
  const { control, dedicated } = trunking.channels;
  if (dedicated && control !== undefined && (chan ?? control) !== control) {
    return fix(`${heard} The profile has it on CHAN ${control}: check that, and the order of the lanes.`);
  }
  const own = chan ?? (dedicated ? control : undefined);
  const announced = [...new Set(words[index].flatMap(chan4In))];
  if (own !== undefined && announced.length > 0 && !announced.includes(chan4Of(own))) {
    return fix(
      `${heard} Its Alohas have CHAN4 ${announced.join(' and ')}, and CHAN ${own} would have ${chan4Of(own)}: check the cable, and "trunking.channels".`,
    );
  }
  return ok(heard);
}
