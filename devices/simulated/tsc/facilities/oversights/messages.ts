import { isUserIdent, matches, type Message, withFields } from '../../../../../src/codec/mpt1327';
import { breaks, hiddenFault, type Install } from '../../variations/tools';

/** The weight of the last bit of MESS, which is I in the first data codeword (MPT 1347 14.2.2). */
const MESS_END = 2 ** 42;
const CSEG_WEIGHT = 2 * MESS_END;

function without(word: Message, weight: number): Message {
  if (word.name !== 'HEAD_DATA') return word;
  const { PARAMETERS } = word.fields;
  return withFields(word, { PARAMETERS: PARAMETERS - (Math.floor(PARAMETERS / weight) % 2) * weight });
}

const isLinked = ([head, first]: Message[]): boolean =>
  head.name === 'HEAD' &&
  isUserIdent(head.fields.IDENT1) &&
  matches(first, { name: 'HEAD_DATA', fields: { RSA: 1 } });

const repeatLosesI: Install = ({ taps, events }) => {
  // A repeat is made from the very codewords that were queued before.
  const queued = new WeakSet<Message>();
  let isRepeat = false;
  events.on('sent', ([head]) => {
    isRepeat = queued.has(head);
    queued.add(head);
  });
  taps.outgoing.push((words) =>
    isRepeat && isLinked(words) ? [words[0], without(words[1], MESS_END), ...words.slice(2)] : words,
  );
};

const clearsCseg: Install = ({ taps }) => {
  taps.outgoing.push((words) =>
    isLinked(words) ? words.map((word, index) => (index === 3 ? without(word, CSEG_WEIGHT) : word)) : words,
  );
};

const statusSlotOpen: Install = ({ taps }) => {
  taps.outgoing.push((words) =>
    words[0].name === 'AHYQ'
      ? words.map((word) => (word.name === 'FILLER' ? withFields(word, { RSA: 1 }) : word))
      : words,
  );
};

const reservesOnFirstSite: Install = ({ taps, sites }) => {
  taps.outgoing.push((words, { site }) =>
    site !== sites[0] && matches(words[0], { name: 'AHY', fields: { IDENT1: 0, IDENT2: 0 } }) ? [] : words,
  );
};

export const MESSAGE_FAULTS = [
  hiddenFault(
    'repeated-head-loses-i',
    'Clears the initial segment flag when it has to repeat a HEAD message (MPT 1347 14.3, 14.4.4).',
    repeatLosesI,
    breaks('C2.short-data'),
  ),
  hiddenFault(
    'forwards-without-cseg',
    'Sets CSEG to 0 in the segments that it sends on (MPT 1347 14.3).',
    clearsCseg,
    breaks('C2.short-data'),
  ),
  hiddenFault(
    'status-reply-slot-open',
    'Sets RSA in the filler of an interprefix AHYQ, which leaves the slot for the reply open to random access (MPT 1327 7.2.5 c).',
    statusSlotOpen,
    breaks('C2.status-calls'),
  ),
  hiddenFault(
    'far-site-slots-open',
    'Withdraws only the first slot of a long reply on its second site (MPT 1327 7.2.5).',
    reservesOnFirstSite,
    breaks('C2.two-base-calls'),
  ),
];
