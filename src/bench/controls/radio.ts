import { matching, readConditions, readEntered } from './answers';
import type { Control } from './control';

/** `signal` and `setting` are for programs, and `description` says the same to a person. */
export const TRANSMIT: Control<{ signal: string; setting: string; description: string }> = {
  name: 'transmit',
  prompt: ({ description }) => `Key the transmitter and send ${description}.`,
  undo: () => ({ control: STOP_TRANSMITTING, args: {}, transmitter: true }),
};

export const STOP_TRANSMITTING: Control<Record<string, never>> = {
  name: 'stop-transmitting',
  prompt: () => 'End the test transmission, and return the equipment to normal service.',
};

export const SET_DECODER: Control<{ system: string; code: string }> = {
  name: 'set-decoder',
  prompt: ({ system, code }) =>
    `Set the decoder to ${system.toUpperCase()}${code ? `, code ${code}` : ''}, and reset it. ` +
    'From then on, count the signals on which it operates, resetting it after each.',
};

/** What a lamp answers, since it shows no code. */
export const OPERATED = 'operated';
/** Hexadecimal, as in 1E345 or 0xA5123456C39E, or a DCS code with its polarity, as in D023N. */
const CODE = /^(?=.*\d)(0x)?[\dA-F][\dA-F\s]+[NI]?$|^[A-F\s]{12,}$/i;

/** A command that printed nothing, "off" or an error has said neither that the decoder is idle nor that it operated. */
export function readShown(answer: string): string[] {
  if (/^none$/i.test(answer)) return [];
  const shown = answer.split(/[,\n]/).map((each) => each.trim());
  if (shown.every((each) => CODE.test(each) || each.toLowerCase() === OPERATED))
    return shown.map((each) => (CODE.test(each) ? each.replace(/^0x|\s/gi, '').toUpperCase() : OPERATED));
  throw new Error(`It must give ${READ_DECODER.answer}`);
}

export const READ_DECODER: Control<Record<string, never>> = {
  name: 'read-decoder',
  prompt: () => `Read the decoder's lamp or display, then reset it. A lit lamp is "${OPERATED}".`,
  answer: 'the codes or messages that it shows, with commas between, or "none"',
  choices: [OPERATED, 'none'],
  check: (answer) => void readShown(answer),
};

export const COUNTS = /^(?:none|(\d{1,5})(?:\s*[,;\s]\s*(\d{1,5}))?)$/i;

export const COUNT_DECODER: Control<Record<string, never>> = {
  name: 'count-decoder',
  prompt: () => 'Give the number of times that the decoder has operated, and start counting again from 0.',
  answer: 'the count, such as "17", or "17, 2" if it also showed something other than its own code twice',
  ...matching(COUNTS, 'a count, such as 17', ['none']),
};

export const SET_CONDITIONS: Control<{
  conditions: string;
  temperatureC: number;
  supplyV: number;
  soakS: number;
  warmUpTransmitS: number;
  warmUpReceiveS: number;
}> = {
  name: 'set-conditions',
  prompt: ({ conditions, temperatureC, supplyV, soakS, warmUpTransmitS, warmUpReceiveS }) =>
    [
      conditions === 'normal'
        ? `Have the equipment at room temperature, and set the supply to ${supplyV} V.`
        : `${soakS > 0 ? 'Set the chamber to' : 'Keep the chamber at'} ${temperatureC} °C, and set the supply to ${supplyV} V.`,
      soakS > 0 &&
        `Leave the equipment switched off for ${soakS / 60} min, or until it is in thermal balance.`,
      warmUpTransmitS > 0 && `Switch it on and transmit for ${warmUpTransmitS / 60} min.`,
      warmUpReceiveS > 0 && `Then let it receive for ${warmUpReceiveS / 60} min.`,
      conditions === 'normal' && 'Add the humidity to your answer, such as "45 %".',
    ]
      .filter(Boolean)
      .join(' '),
  answer: 'the actual temperature and voltage, such as "54.6 C 15.6 V"',
  check: (answer) => void readConditions(answer),
};

export const ENTER_VALUE: Control<{ clause: string; name: string; unit: string; conditions: string }> = {
  name: 'enter-value',
  prompt: ({ clause, name, unit, conditions }) =>
    `For ${clause}, measure the ${name} in ${unit} under ${conditions} conditions with your own instrument.`,
  answer: 'value; uncertainty; instrument',
  check: (answer, { unit }) => void readEntered(answer, unit),
};

export const MONITOR_RECEIVER: Control<{ chan: number }> = {
  name: 'monitor-receiver',
  prompt: ({ chan }) =>
    `Connect the speech output of the receiver for CHAN ${chan} to the bench's line input.`,
};
