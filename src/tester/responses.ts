import {
  DUMMYI,
  fieldOf,
  HOOK_STATUS,
  IPFIXI,
  isRequest,
  matches,
  type Message,
  PABXI,
  type Pattern,
  PSTNGI,
  REGI,
  type RequestName,
  TSCI,
} from '../codec/mpt1327';
import { type CallIdents, identsFor, reversed } from './addressing';

const OFF_HOOK_AND_ON_HOOK: number[] = Object.values(HOOK_STATUS);

/** Builds patterns that carry the idents of one request. */
function patternsFor(idents: CallIdents) {
  const { PFIX, IDENT2 } = idents;
  const same = (name: Pattern['name'], fields: Pattern['fields'] = {}): Pattern => ({
    name,
    fields: { ...idents, ...fields },
  });
  return {
    same,
    accepted: same('ACK', { QUAL: 0 }),
    delayedOrRefused: [same('ACKI', { QUAL: 1 }), same('ACKX')],
    abandoned: same('ACKV', { QUAL: 0 }),
    diverted: { name: 'ACKT', fields: { PFIX, IDENT2, QUAL: 0 } } satisfies Pattern,
    invited: { name: 'AHYC', fields: { PFIX, IDENT2 } } satisfies Pattern,
  };
}

/** The messages that MPT 1327 lets a TSC answer a random access request with. */
export function validResponses(request: Message<RequestName>): Pattern[] {
  const idents = identsFor(request);
  const { PFIX, IDENT1, IDENT2 } = idents;
  const { same, accepted, delayedOrRefused, abandoned, diverted, invited } = patternsFor(idents);
  const isShortPabx = 'EXT' in request.fields && request.fields.EXT === 1;
  const isExtended = !isShortPabx && [IPFIXI, PSTNGI, PABXI].includes(IDENT1);
  const extended = [...delayedOrRefused, abandoned, invited];
  const toSender = { PFIX, IDENT1: IDENT2 };
  switch (request.name) {
    case 'RQS': // 9.1.1.1, 9.1.1.2
      if (isExtended) return [...delayedOrRefused, abandoned, same('AHYC')];
      return [
        same(['ACKI', 'ACKQ', 'ACKX', 'ACKV', 'AHY']),
        same('ACKB', { QUAL: 0 }),
        diverted,
        same('GTC', { IDENT1: [IDENT1, DUMMYI, TSCI] }),
        ...(request.fields.DT === 0 ? [same('GTC', { ...reversed(idents), D: 0 })] : []),
      ];
    case 'RQX': // 9.1.1.8
      return [same('ACK', { QUAL: 1 }), same('AHYX')];
    case 'RQE': // 10.1.1, 10.1.2, 10.2.3
      return [
        same('ACKE', { QUAL: 0 }),
        same('AHY', { E: 1 }),
        ...(isExtended || isShortPabx ? [] : [same('GTC')]),
      ];
    case 'RQR': // 8.2.1.1; MPT 1347 10.2.1
      return [accepted, ...delayedOrRefused, { name: 'AHYC', fields: toSender }];
    case 'RQT': // 12.1.1, 12.1.2
      return isExtended || request.fields.FLAG2 === 1 ? extended : [accepted, ...delayedOrRefused, abandoned];
    case 'RQQ': // 13.1.1.1, 13.2.1.1, 13.2.1.2
      if (isExtended) return extended;
      if (IDENT1 !== TSCI) return [accepted, ...delayedOrRefused, same(['ACKQ', 'ACKV', 'AHYQ']), diverted];
      if (!OFF_HOOK_AND_ON_HOOK.includes(request.fields.STATUS)) return [accepted, ...delayedOrRefused];
      return [accepted, ...delayedOrRefused, { name: ['AHYX', 'GTC'], fields: toSender }];
    case 'RQC': // 14.1.1, 14.1.2
      if (isExtended) return extended;
      return [...delayedOrRefused, same('ACKQ', { QUAL: 1 }), same('ACKV'), diverted, invited];
    case 'RQD': // 17.1.1.1
      return [
        same(['ACKI', 'ACKQ', 'ACKX', 'ACKV', 'AHYD']),
        diverted,
        invited,
        { name: 'GTT', fields: { PFIX } },
        ...(request.fields.E === 1 ? [same('ACKE', { QUAL: 0 })] : []),
      ];
  }
}

/** The timer on which a unit waits for further signalling: TJ in a transaction with the TSC itself, or else TW. */
export function waitingTimer(request: Message<RequestName>): 'tjS' | 'twS' {
  return request.name === 'RQT' || [REGI, TSCI].includes(identsFor(request).IDENT1) ? 'tjS' : 'twS';
}

/** The messages that answer a request on a traffic channel (11.2.2, 11.2.3, 11.2.6). */
export function includeResponses(request: Message<'RQS' | 'RQX'>): Pattern[] {
  const { same, accepted, diverted } = patternsFor(identsFor(request));
  const refusals = [same(['ACKX', 'ACKV']), diverted];
  if (request.name === 'RQX') return [same('ACK'), ...refusals];
  return [
    accepted,
    same(['ACKI', 'AHYC']),
    same('ACKQ', { QUAL: 0 }),
    same('AHY', { POINT: 1 }),
    ...refusals,
  ];
}

export function matchesAny(message: Message, patterns: readonly Pattern[]): boolean {
  return patterns.some((pattern) => matches(message, pattern));
}

/** The messages after which a unit no longer waits for signalling for its request (9.2.1.4, 9.2.1.5). */
export function conclusions(request: Message): Pattern[] {
  if (!isRequest(request)) return [];
  const idents = identsFor(request);
  const { same, diverted } = patternsFor(idents);
  const ends = [same(['ACK', 'ACKX', 'ACKV']), same('ACKB', { QUAL: 0 }), diverted];
  if (request.name === 'RQX') return [...ends, same(['AHYX', 'GTC'])];
  if (request.name !== 'RQS' && request.name !== 'RQE') return ends;
  return [
    ...ends,
    same('GTC', { IDENT1: [idents.IDENT1, DUMMYI, TSCI] }),
    ...(fieldOf(request, 'DT') || fieldOf(request, 'D') ? [] : [same('GTC', { ...reversed(idents), D: 0 })]),
  ];
}
