import { type Address, addressBits } from './idents';
import type { Message, MessageName } from './message';

export const ALOHAS = ['ALH', 'ALHS', 'ALHD', 'ALHE', 'ALHR', 'ALHX', 'ALHF'] as const;
export const ACKNOWLEDGEMENTS = ['ACK', 'ACKI', 'ACKQ', 'ACKX', 'ACKV', 'ACKE', 'ACKT', 'ACKB'] as const;
export const REQUESTS = ['RQS', 'RQX', 'RQT', 'RQE', 'RQR', 'RQQ', 'RQC', 'RQD'] as const;

export type AlohaName = (typeof ALOHAS)[number];
export type AcknowledgementName = (typeof ACKNOWLEDGEMENTS)[number];
export type RequestName = (typeof REQUESTS)[number];

function oneOf<N extends MessageName>(names: readonly N[]) {
  const set = new Set<string>(names);
  return (message: Message): message is Extract<Message, { name: N }> => set.has(message.name);
}

export const isAloha = oneOf(ALOHAS);
export const isAcknowledgement = oneOf(ACKNOWLEDGEMENTS);
export const isRequest = oneOf(REQUESTS);
export const hasAlohaNumber = oneOf([...ALOHAS, ...ACKNOWLEDGEMENTS, 'GTC']);

/** Table 7-1: slots in a frame, by Aloha number. GTC has a table of its own. */
export const FRAME_SLOTS: readonly number[] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 15, 19, 25, 32];
export const GTC_FRAME_SLOTS: readonly number[] = [0, 1, 3, 6];
/** Table 7-2: WAIT, in slots, by WT. */
export const WAIT_SLOTS: readonly number[] = [0, 1, 2, 3, 4, 5, 10, 15];

/** The length of the frame that a forward message marks, or 0 if it marks none (7.3.3). */
export function frameSlots(message: Message): number {
  if (!hasAlohaNumber(message)) return 0;
  return (message.name === 'GTC' ? GTC_FRAME_SLOTS : FRAME_SLOTS)[message.fields.N];
}

/** Whether an Aloha function invites a request (7.3.2). For ALHF, see MPT 1347 13.3. */
export function invites(aloha: AlohaName, request: Message<RequestName>): boolean {
  const { name } = request;
  const isEmergency = name === 'RQE' || (name === 'RQD' && request.fields.E === 1);
  const invited: Record<AlohaName, boolean> = {
    ALH: true,
    ALHS: name !== 'RQD',
    ALHD: name !== 'RQS',
    ALHE: isEmergency,
    ALHR: isEmergency || name === 'RQR',
    ALHX: name !== 'RQR',
    ALHF: name !== 'RQR' && name !== 'RQD',
  };
  return invited[aloha];
}

/** Whether the last M bits of an address match those in an Aloha or MOVE message (7.3.1, 7.4.2). */
export function appliesTo({ fields }: Message<AlohaName | 'MOVE'>, address: Address): boolean {
  const difference = addressBits({ prefix: fields.PFIX, ident: fields.IDENT1 }) ^ addressBits(address);
  return difference % 2 ** fields.M === 0;
}
