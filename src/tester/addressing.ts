import {
  isAcknowledgement,
  isAloha,
  isRequest,
  isUserIdent,
  PABXI,
  REGI,
  type Address,
  type Message,
  type RequestName,
} from '../codec/mpt1327';

/** The prefix and idents by which every message names a call or transaction. */
export interface CallIdents {
  PFIX: number;
  IDENT1: number;
  IDENT2: number;
}

export const calledIn = ({ PFIX, IDENT1 }: Pick<CallIdents, 'PFIX' | 'IDENT1'>): Address => ({
  prefix: PFIX,
  ident: IDENT1,
});
export const callerIn = ({ PFIX, IDENT2 }: CallIdents): Address => ({ prefix: PFIX, ident: IDENT2 });

export function identsOf({ PFIX, IDENT1, IDENT2 }: CallIdents): CallIdents {
  return { PFIX, IDENT1, IDENT2 };
}

export function reversed({ PFIX, IDENT1, IDENT2 }: CallIdents): CallIdents {
  return { PFIX, IDENT1: IDENT2, IDENT2: IDENT1 };
}

/** What the TSC's messages will carry for a request (MPT 1327 5.5.2.1). */
export function identsFor({ name, fields }: Message<RequestName>): CallIdents {
  if (name === 'RQR') return { PFIX: fields.PFIX, IDENT1: REGI, IDENT2: fields.IDENT1 };
  return { ...identsOf(fields), IDENT1: 'EXT' in fields && fields.EXT === 1 ? PABXI : fields.IDENT1 };
}

/** The unit that a forward message demands a reply from, if it demands one. */
export function respondent(message: Message): Address | undefined {
  if (isAloha(message)) return message.fields.M === 20 ? calledIn(message.fields) : undefined;
  const { name, fields } = message;
  switch (name) {
    case 'AHY':
    case 'AHYD':
      return fields.POINT === 1 ? callerIn(fields) : calledIn(fields);
    case 'AHYC':
      return isUserIdent(fields.IDENT1) ? calledIn(fields) : callerIn(fields);
    case 'AHYX':
    case 'AHYP':
    case 'AHYQ':
      return calledIn(fields);
    case 'HEAD':
      return { prefix: fields.PFIX1, ident: fields.IDENT1 };
    default:
      return undefined;
  }
}

/** The one unit that a forward message is chiefly meant for. */
export function addressee(message: Message): Address | undefined {
  if (!isAcknowledgement(message) && message.name !== 'GTC') return respondent(message);
  return isUserIdent(message.fields.IDENT2) ? callerIn(message.fields) : calledIn(message.fields);
}

/** The unit that sent a return message, where the message itself tells. */
export function senderOf(message: Message): Address | undefined {
  if (isRequest(message)) return callerIn(identsFor(message));
  if (message.name === 'HEAD') return { prefix: message.fields.PFIX2, ident: message.fields.IDENT2 };
  return message.name === 'MAINT' ? calledIn(message.fields) : undefined;
}
