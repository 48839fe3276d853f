import { PSTNGI, SDMI } from './idents';
import { type Direction, fieldOf, type FieldName, type Message } from './message';
import { isAcknowledgement } from './random-access';

/** MAINT's OPER (5.5.4.2). */
export const OPER = {
  presselOn: 0,
  presselOff: 1,
  periodic: 2,
  disconnect: 3,
  spare: 4,
  reserved: 5,
  clearUnwanted: 6,
  disableTransmission: 7,
} as const;

/** STATUS in a called unit's RQQ to the TSC (5.5.3.1.7). In RQQ to a unit, 11111 cancels a call-back. */
export const HOOK_STATUS = { offHook: 0b00000, onHook: 0b11111 } as const;

const when = (condition: boolean, ...fields: FieldName[]): FieldName[] => (condition ? fields : []);

/** Fields that are reserved only for some values of the others. */
function conditionallyReserved(message: Message, direction: Direction): FieldName[] {
  if (isAcknowledgement(message)) return when(direction === 'return', 'N');
  const { name, fields } = message;
  switch (name) {
    case 'AHY':
      return when(fields.POINT === 1, 'CHECK');
    case 'BCAST':
      return when(fields.PER === 1, 'IVAL');
    case 'RQT':
      return when(fields.IDENT1 !== PSTNGI, 'FLAG1');
    case 'RQC':
      return fields.EXT === 1 ? [] : [...when(fields.IDENT1 !== PSTNGI, 'FLAG1'), 'FLAG2'];
    case 'MAINT':
      return when(direction === 'return' && fields.OPER >= OPER.clearUnwanted, 'STI', 'SIL3');
    default:
      return when((fieldOf(message, 'SX') ?? fieldOf(message, 'TOC') ?? Infinity) <= 5, 'SPRE');
  }
}

/** The fields that the sender must leave at their default, which is always 0, and the receiver must ignore. */
export function reservedFields(message: Message, direction: Direction): FieldName[] {
  if (message.name === 'MAINT' && message.fields.OPER === OPER.spare) return [];
  const always = (['RSVD', 'RFFD'] as const).filter((field) => field in message.fields);
  return [...always, ...conditionallyReserved(message, direction)];
}

/** The fields that hold a value which the standards keep for future use. */
export function fieldsWithReservedValue({ name, fields }: Message): FieldName[] {
  switch (name) {
    case 'BCAST':
      return [...when(fields.SYSDEF >= 6 && fields.SYSDEF <= 15, 'SYSDEF'), ...when(fields.NA === 0, 'NA')];
    case 'MAINT':
      return when(fields.OPER === OPER.reserved, 'OPER');
    case 'AHYC': {
      const invitesAddress = fields.IDENT1 >= PSTNGI && fields.IDENT1 !== SDMI;
      const firstReserved = invitesAddress ? 3 : 1;
      return [
        ...when(fields.SLOTS === 0, 'SLOTS'),
        ...when(fields.DESC >= firstReserved && fields.DESC <= 3, 'DESC'),
      ];
    }
    case 'RQC':
      return when(fields.SLOTS < 2, 'SLOTS');
    case 'RQT':
      return when(fields.SD === 3, 'SD');
    case 'ACKT_DATA_PSTN':
      return when(fields.FCW === 3, 'FCW');
    case 'AHY_DATA':
    case 'AHYD_DATA':
      return when(fields.FORM >= 1 && fields.FORM <= 4, 'FORM');
    default:
      return [];
  }
}
