import type { Control } from './control';

/** `signal` and `setting` are for programs, and `description` says the same to a person. */
export const TRANSMIT: Control<{ signal: string; setting: string; description: string }> = {
  name: 'transmit',
  prompt: ({ description }) => `Key the transmitter and send ${description}.`,
};

export const STOP_TRANSMITTING: Control<Record<string, never>> = {
  name: 'stop-transmitting',
  prompt: () => 'End the test transmission, and return the equipment to normal service.',
};

export const SET_DECODER: Control<{ system: string; code: string }> = {
  name: 'set-decoder',
  prompt: ({ system, code }) => `Set the decoder to ${system.toUpperCase()}${code ? `, code ${code}` : ''}.`,
};

export const READ_DECODER: Control<Record<string, never>> = {
  name: 'read-decoder',
  prompt: () => "Read the decoder's lamp or display, then reset it.",
  answer: 'the codes or messages that it shows, with commas between, or "none"',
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
  prompt: ({ temperatureC, supplyV, soakS, warmUpTransmitS, warmUpReceiveS }) =>
    [
      `Set the chamber to ${temperatureC} °C and the supply to ${supplyV} V.`,
      soakS > 0 &&
        `Leave the equipment switched off for ${soakS / 60} min, or until it is in thermal balance.`,
      warmUpTransmitS > 0 && `Switch it on and transmit for ${warmUpTransmitS / 60} min.`,
      warmUpReceiveS > 0 && `Then let it receive for ${warmUpReceiveS / 60} min.`,
    ]
      .filter(Boolean)
      .join(' '),
  answer: 'the actual temperature and voltage, such as "54.6 C 15.6 V"',
};

export const ENTER_VALUE: Control<{ clause: string; name: string; unit: string; conditions: string }> = {
  name: 'enter-value',
  prompt: ({ clause, name, unit, conditions }) =>
    `For ${clause}, measure the ${name} in ${unit} under ${conditions} conditions with your own instrument.`,
  answer: 'value; uncertainty; instrument',
};

export const MONITOR_RECEIVER: Control<{ chan: number }> = {
  name: 'monitor-receiver',
  prompt: ({ chan }) =>
    `Connect the speech output of the receiver for CHAN ${chan} to the bench's line input.`,
};
