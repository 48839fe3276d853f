import { formatIdent } from './idents';
import { FIELD_DEFAULTS } from './layouts';
import { fieldOf, type Message } from './message';
import type { Pattern } from './pattern';
import { isAloha } from './random-access';

/** Of no interest while they hold their default. */
const QUIET_FIELDS = new Set(['RSVD', 'RFFD', 'SPARE', 'SPRE', 'PREAMBLE', 'REVS', 'STI', 'SIL3', 'TSI']);
const HEX_FIELDS = new Set(
  'SYS CCS DCS B PREAMBLE REVS BCD11 EFLAGS USERDATA PARAMETERS PARAMETERS1 PARAMETERS2'.split(' '),
);

function formatValue(field: string, value: number): string {
  if (HEX_FIELDS.has(field)) return `0x${value.toString(16).toUpperCase()}`;
  return field.startsWith('IDENT') ? formatIdent(value) : String(value);
}

/** IDENT1 is no ident when it holds a PABX extension, or bits that subdivide the population. */
function holdsPlainNumber(message: Message): boolean {
  const subdivides = (isAloha(message) || message.name === 'MOVE') && message.fields.M < 20;
  return subdivides || fieldOf(message, 'EXT') === 1;
}

/** The fields alone, such as `PFIX=1 IDENT1=ALLI`. */
export function formatFields(message: Message): string {
  const fields: Record<string, number> = message.fields;
  let text = '';
  for (const field in fields) {
    const value = fields[field];
    if (QUIET_FIELDS.has(field) && value === (FIELD_DEFAULTS[field] ?? 0)) continue;
    const isPlain = field === 'IDENT1' && holdsPlainNumber(message);
    text += ` ${field}=${isPlain ? value : formatValue(field, value)}`;
  }
  return text.slice(1);
}

export function formatMessage(message: Message): string {
  return `${message.name} ${formatFields(message)}`;
}

/** Such as `ACK|ACKX IDENT2=1001 QUAL=0|1`. */
export function formatPattern({ name, fields = {} }: Pattern): string {
  const wanted = Object.entries(fields)
    .filter(([, values]) => values !== undefined)
    .map(([field, values]) => {
      const texts = [values].flat().map((value) => formatValue(field, value));
      return `${field}=${texts.join('|')}`;
    });
  return [[name].flat().join('|'), ...wanted].join(' ');
}
