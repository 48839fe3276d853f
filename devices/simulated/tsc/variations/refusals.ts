// For each option, a TSC that claims it and turns its requests away.
import { type OptionName, optionWords } from '../../../../src/bench/profile/options';
import {
  ALLI,
  IPFIXI,
  isShortFormPstnIdent,
  isUserIdent,
  PABXI,
  PSTNGI,
  sameAddress,
  TSCI,
} from '../../../../src/codec/mpt1327';
import { isAnnouncement } from '../calls/group';
import type { Call, Transaction } from '../model';
import { invalidCall } from '../requests/refusal';
import { hiddenFault, type Install, policies, together } from './tools';

const ADMISSION: Partial<Record<OptionName, (transaction: Transaction) => boolean>> = {
  registration: ({ request }) => request.name === 'RQR',
  statusCalls: ({ request }) =>
    request.name === 'RQQ' && !(request.fields.IDENT1 === TSCI && request.fields.STATUS % 31 === 0),
  shortData: ({ request }) => request.name === 'RQC',
  callDiversion: ({ request }) => request.name === 'RQT',
  emergencyCalls: ({ isEmergency }) => isEmergency,
  includeCalls: ({ link }) => link.kind === 'traffic',
  interprefixCalls: ({ ident1 }) => ident1 === IPFIXI,
};

const hasLine = (call: Call, isIt: (ident: number) => boolean): boolean =>
  call.parties.some(({ kind, address }) => kind === 'line' && isIt(address.ident));

const SET_UP: Partial<Record<OptionName, (call: Call) => boolean>> = {
  callRestriction: ({ caller, tsc }) =>
    sameAddress(caller.address, tsc.trunking.options.callRestriction!.barred[0].caller),
  twoBaseCalls: ({ sites, tsc, caller, called }) =>
    sites.some((site) => site !== tsc.sites[0]) &&
    (called.address.ident !== ALLI || caller.sites[0] !== tsc.sites[0]),
  conversationalGroupCalls: (call) =>
    call.called.kind === 'group' && call.called.address.ident !== ALLI && !isAnnouncement(call),
  announcementGroupCalls: isAnnouncement,
  systemWideCalls: ({ called }) => called.address.ident === ALLI,
  lineUnitCalls: (call) => hasLine(call, isUserIdent),
  pabxCalls: (call) => hasLine(call, (ident) => ident === PABXI),
  callsFromPstn: ({ caller }) => caller.address.ident === PSTNGI,
  prearrangedPstnCalls: (call) => hasLine(call, isShortFormPstnIdent),
  generalPstnCalls: ({ called }) => called.address.ident === PSTNGI,
  nonStandardData: ({ D }) => D === 1,
};

function refusing(option: OptionName): Install {
  return together(
    ({ hooks }) => {
      hooks.admission.push((transaction) => {
        if (ADMISSION[option]?.(transaction)) throw invalidCall();
      });
    },
    policies(({ holdUp }) => ({
      holdUp(call) {
        if (SET_UP[option]?.(call)) throw invalidCall();
        return holdUp(call);
      },
    })),
  );
}

export const REFUSAL_FAULTS = (Object.keys({ ...ADMISSION, ...SET_UP }) as OptionName[]).map((option) => {
  const words = optionWords(option);
  return hiddenFault(
    `refuses-${words.replaceAll(' ', '-')}`,
    `Claims ${words}, and refuses every such request.`,
    refusing(option),
  );
});
