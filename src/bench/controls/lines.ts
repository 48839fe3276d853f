import { formatAddress, type Address } from '../../codec/mpt1327/idents';
import { matching, oneOf } from './answers';
import type { Control, Undo } from './control';

/** The values of the `line` argument. `PABX` with no number is the network that long numbers and incoming calls use. */
export const LINES = {
  unit: (address: Address): string => `line unit ${formatAddress(address)}`,
  exchange: (candidate: number): string => `PABX ${candidate}`,
  pabx: 'PABX',
  pstn: 'PSTN',
};

/** What `read-line` answers, where it is not a number. */
export const LINE_READINGS = { idle: 'none', ringing: 'ringing', operator: 'operator' };

const hangUp = ({ line }: { line: string }): Undo => ({ control: HANG_UP_LINE, args: { line } });

export const CALL_FROM_LINE: Control<{ line: string; to: string }> = {
  name: 'call-from-line',
  prompt: ({ line, to }) => `${line}: call the radio unit ${to}, and stay on the line.`,
  undo: hangUp,
};

export const READ_LINE: Control<{ line: string }> = {
  name: 'read-line',
  prompt: ({ line }) => `${line}: see whether the TSC is offering a call, and to which number.`,
  answer: 'the digits that the TSC dialled, "operator", "ringing" for a line unit, or "none"',
  ...matching(/^[\d*#][\d*#\s-]*$/, 'the digits', Object.values(LINE_READINGS)),
};

export const ANSWER_LINE: Control<{ line: string }> = {
  name: 'answer-line',
  prompt: ({ line }) => `${line}: answer the call, and stay on the line.`,
  undo: hangUp,
};

export const HANG_UP_LINE: Control<{ line: string }> = {
  name: 'hang-up-line',
  prompt: ({ line }) => `${line}: end any call, so that the line signals its clear-down to the TSC.`,
};

export const SEND_LINE_TONE: Control<{ line: string; toneHz: number }> = {
  name: 'send-line-tone',
  prompt: ({ line, toneHz }) => `${line}: send a ${toneHz} Hz tone at speech level for about a second.`,
};

export const LISTEN_TO_LINE: Control<{ line: string }> = {
  name: 'listen-to-line',
  prompt: ({ line }) => `${line}: listen for the radio unit, which sends a short tone every few seconds.`,
  answer: '"yes" if it has been heard in this call, or "no"',
  ...oneOf('yes', 'no'),
};

export const LINE_CONTROLS = [
  CALL_FROM_LINE,
  READ_LINE,
  ANSWER_LINE,
  HANG_UP_LINE,
  SEND_LINE_TONE,
  LISTEN_TO_LINE,
];
