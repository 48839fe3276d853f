import type { LogEntry } from '../../bench/evidence';
import {
  fieldOf,
  formatAddress,
  formatFields,
  formatMessage,
  formatSys,
  isAloha,
  toHex,
} from '../../codec/mpt1327';
import type { Address, FieldName, Message } from '../../codec/mpt1327';
import { addressee, senderOf } from '../addressing';
import { fromTsc, type Channel, type Heard, type Transcript } from './transcript';

/** Hours of a recording would swamp the report. Idle signalling goes first. */
const MAX_ENTRIES = 4000;
const LABEL_FIELDS: Partial<Record<string, FieldName[]>> = {
  AHY: ['POINT'],
  AHYC: ['DESC'],
  BCAST: ['SYSDEF'],
  CLEAR: ['CONT'],
  GTC: ['CHAN'],
  MOVE: ['CONT'],
};
const MAINT_LABELS = ['Pressel On', 'Pressel Off', 'periodic', 'Disconnect'];

/** The name that a party has in the chart, if it has one. */
type Namer = (address: Address) => string | undefined;

function labelOf(message: Message): string {
  const { name, fields } = message;
  if (name === 'MAINT') return `MAINT ${MAINT_LABELS[fields.OPER] ?? `OPER ${fields.OPER}`}`;
  const shown = isAloha(message) ? ['N' as const] : (LABEL_FIELDS[name] ?? ['QUAL', 'STATUS']);
  const values = shown
    .filter((field) => field in fields)
    .map((field) => `${field} ${fieldOf(message, field)}`);
  return [name, ...values].join(' ');
}

const laneName = ({ chan }: Channel): string | undefined => (chan === undefined ? undefined : `CHAN ${chan}`);

const isRoutine = ({ message }: Heard): boolean =>
  (isAloha(message) && message.fields.M < 20) || message.name === 'MARK';

export function entryOf(heard: Heard, nameOf: Namer): LogEntry {
  const { message, direction, data } = heard;
  const party = direction === 'forward' ? addressee(message) : senderOf(message);
  const name = party && nameOf(party);
  const appended = data.map((word) => (word ? formatMessage(word) : 'unreadable data'));
  return {
    atS: heard.startS,
    from: direction === 'forward' ? 'TSC' : (heard.sender ?? name ?? 'radio unit'),
    to: direction === 'forward' ? name : 'TSC',
    channel: laneName(heard.channel),
    label: labelOf(message),
    detail: [formatFields(message), ...appended].join(' + '),
    hex: toHex(heard.value),
    routine: isRoutine(heard) || undefined,
  };
}

/** Each new SYS, and each codeword that failed its check. */
function* wordEntries(channel: Channel): Generator<LogEntry> {
  let sys: number | undefined;
  for (const { message, status, startS, value } of channel.words) {
    if (status === 'valid' && (message?.name !== 'CCSC' || message.fields.SYS === sys)) continue;
    const entry = { atS: startS, from: 'TSC', channel: laneName(channel), hex: toHex(value) };
    if (message?.name === 'CCSC') {
      sys = message.fields.SYS;
      yield { ...entry, label: 'CCSC', detail: `SYS=${formatSys(sys)}` };
    } else {
      yield {
        ...entry,
        label: status === 'unreadable' ? 'unreadable codeword' : 'wrong check bits',
        alarm: true,
      };
    }
  }
}

/** The decoded log, in order of time, with the given notes among it. */
export function logOf(transcript: Transcript, notes: LogEntry[], nameOf: Namer = formatAddress): LogEntry[] {
  const messages = [
    ...fromTsc(transcript),
    ...transcript.messages.filter(({ direction }) => direction === 'return'),
  ];
  const others = transcript.channels.flatMap((channel) => [...wordEntries(channel)]);
  const total = messages.length + others.length;
  const kept = total > MAX_ENTRIES ? messages.filter((heard) => !isRoutine(heard)) : messages;
  const first = kept.sort((one, other) => one.startS - other.startS).slice(0, MAX_ENTRIES);
  const shown = [...first.map((heard) => entryOf(heard, nameOf)), ...others]
    .sort((one, other) => one.atS - other.atS)
    .slice(0, MAX_ENTRIES);
  if (shown.length < total) {
    const label = `${total - shown.length} idle or later entries are left out`;
    shown.push({ atS: transcript.endS, from: 'TSC', label });
  }
  return [...shown, ...notes].sort((one, other) => one.atS - other.atS);
}
