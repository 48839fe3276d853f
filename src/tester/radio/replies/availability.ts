import {
  DNI,
  DUMMYI,
  INCI,
  IPFIXI,
  isRequest,
  isReservedIdent,
  type Message,
  REGI,
  SDMI,
} from '../../../codec/mpt1327';
import { identsFor } from '../../addressing';
import type { Outgoing } from '../transmitter';
import type { Unit } from '../unit';
import { acknowledge, type ReplyPolicy } from './policy';

/** 9.2.2.2 D. */
function isValidCaller(ident: number): boolean {
  return ident < REGI ? !isReservedIdent(ident) && ident !== DNI : [INCI, SDMI, IPFIXI].includes(ident);
}

/** 9.2.2.2. */
function asCalledUnit({ readiness: whenCalled }: Unit, { fields }: Message<'AHY'>): Outgoing {
  if (whenCalled === 'refuses' || !isValidCaller(fields.IDENT2)) return acknowledge('ACKX', 0, fields);
  if (fields.IDENT2 === DUMMYI) return acknowledge('ACK', 0, fields);
  if (whenCalled === 'is busy') return acknowledge('ACKV', 1, fields);
  if (fields.IDENT2 === SDMI) return acknowledge('ACK', 0, fields);
  if (whenCalled === 'calls back' && fields.D === 0 && fields.IDENT2 !== INCI)
    return acknowledge('ACKB', 0, fields);
  return acknowledge(whenCalled === 'alerts' && fields.CHECK === 1 ? 'ACKI' : 'ACK', 0, fields);
}

/** 9.2.2.3. */
function asRequestingUnit({ requests }: Unit, { fields }: Message<'AHY'>): Outgoing {
  const waiting = requests.some(
    ({ isOpen, isEmergency, message }) =>
      isOpen &&
      isRequest(message) &&
      identsFor(message).IDENT1 === fields.IDENT1 &&
      Number(isEmergency) === fields.E,
  );
  return acknowledge(waiting ? 'ACK' : 'ACKX', 0, fields);
}

/** AHY, AHYX and AHYP, by MPT 1327 9.2.2 and 9.2.3.2. */
export const availability: ReplyPolicy = (radio, { message, data, onTraffic }) => {
  if (message.name === 'AHYX') return acknowledge('ACK', 1, message.fields);
  if (message.name === 'AHYP') return acknowledge('ACK', 0, message.fields);
  if (message.name !== 'AHY') return undefined;
  if (message.fields.POINT === 1) return asRequestingUnit(radio, message);
  if (onTraffic) return acknowledge('ACK', 0, message.fields);
  return data.includes(undefined) ? acknowledge('ACKB', 1, message.fields) : asCalledUnit(radio, message);
};
