import type { Profile } from '../../../../../src/bench/profile/schema';
import {
  DIVERTI,
  KINDS_BY_SD,
  message,
  type Message,
  sameAddress,
  withFields,
} from '../../../../../src/codec/mpt1327';
import type { Tsc } from '../../model';
import { Refusal } from '../../requests/refusal';
import { fault, hiddenFault, ignoring, type Install, rewriting, variant } from '../../variations/tools';
import { diverterOf } from './behaviour';

type Diverter = ReturnType<typeof diverterOf>;

const ROW = { clauses: ['MPT1347:C2.call-diversion'] };

function changing(changes: (diverter: Diverter) => Partial<Diverter>): Install {
  return (tsc) => void Object.assign(diverterOf(tsc), changes(diverterOf(tsc)));
}

function measuring(measure: 'refused' | 'abandoned'): typeof ROW & { declare(profile: Profile): void } {
  return { ...ROW, declare: ({ trunking }) => void (trunking.options.callDiversion!.chains = [measure]) };
}

/** Spoils one field of a data codeword that follows ACKT. */
function garble(word: Message): Message {
  const { name, fields } = word;
  if (name === 'ACKT_DATA_INTERPREFIX') return withFields(word, { GF: fields.GF ^ 1 });
  if (name === 'ACKT_DATA_PABX_NUMBER') return withFields(word, { EXCHANGE: fields.EXCHANGE ^ 1 });
  if (name === 'ACKT_DATA_PABX_BCD') return withFields(word, { PARAMETERS: fields.PARAMETERS % 2 ** 32 });
  return name === 'ACKT_DATA_PSTN'
    ? withFields(word, { BCD11: 0x99 * 2 ** 36 + (fields.BCD11 % 2 ** 36) })
    : word;
}

/** Acknowledges a cancellation without obeying it. */
const keepsDiversions = changing(() => ({ *cancel() {} }));

const keepsFirstDiversion = changing((diverter) => ({
  store: (added) => void diverter.diversions.push(...added),
}));

const acceptsUnheard = changing(() => ({
  *blockedIn(transaction) {
    yield* transaction.demand(message('AHYC', { ...transaction.idents, IDENT1: DIVERTI, SLOTS: 1 }), {
      tries: 1,
    });
    return transaction.caller;
  },
}));

const asksBlockedFirst = changing((diverter) => ({
  *addressesIn(transaction) {
    const blocked = yield* diverter.blockedIn(transaction);
    return { blocked, to: yield* diverter.destinationIn(transaction) };
  },
}));

/** The caller is given its own short form of the number, if it has one (MPT 1347 8.3). */
function giveShortForms(tsc: Tsc): void {
  const diverter = diverterOf(tsc);
  const ackt = diverter.ackt.bind(diverter);
  diverter.ackt = (to, caller, called) => {
    const numbers = tsc.trunking.options.prearrangedPstnCalls?.numbers ?? [];
    const own = numbers.find(
      (entry) => to.kind === 'pstn' && sameAddress(entry.caller, caller) && entry.number === `0${to.digits}`,
    );
    return own ? new Refusal('ACKT', 0, { IDENT1: own.ident, data: [] }) : ackt(to, caller, called);
  };
}

export const CALL_DIVERSION_VARIATIONS = [
  hiddenFault('ignores-aborted-rqt', 'Does not answer RQX for a diversion request.', (tsc) => {
    let last: string | undefined;
    ignoring(({ name }) => {
      if (name !== 'RQX') last = name;
      return name === 'RQX' && last === 'RQT';
    })(tsc);
  }),
  fault(
    'diversion-not-stored',
    'Accepts a diversion, and goes on connecting calls.',
    changing(() => ({ store: () => undefined })),
  ),
  fault(
    'ackt-wrong-ident',
    'ACKT names the ident after the destination.',
    rewriting('ACKT', ({ fields }) => ({ IDENT1: fields.IDENT1 + 1 })),
  ),
  fault(
    'ackt-wrong-data',
    'The data codeword after ACKT has a wrong field.',
    ({ taps }) => void taps.outgoing.push((words) => words.map(garble)),
  ),
  fault('diversion-not-cancelled', 'Acknowledges a cancellation, and keeps the diversion.', keepsDiversions),
  fault(
    'keeps-first-diversion',
    'Accepts a second diversion, and goes on with the first.',
    keepsFirstDiversion,
  ),
  hiddenFault(
    'diverts-every-kind',
    'Diverts both speech and data, whatever SD says.',
    changing(() => ({ kindsIn: () => KINDS_BY_SD[0] })),
  ),
  fault(
    'diverts-the-third-party',
    "Diverts the requester's own calls, without waiting for the blocked address.",
    acceptsUnheard,
  ),
  hiddenFault(
    'anyone-diverts',
    "Lets any unit divert another's calls.",
    changing(() => ({ isAuthorised: () => true })),
  ),
  fault(
    'allows-diversion-chains',
    'Takes neither of its declared measures against chains of diversions.',
    changing(() => ({ chains: [] })),
  ),
  variant(
    'asks-blocked-address-first',
    'Asks for the blocked address before the destination.',
    asksBlockedFirst,
    ROW,
  ),
  variant(
    'only-refuses-chains',
    'Refuses a diversion to a diverted unit, and abandons none.',
    undefined,
    measuring('refused'),
  ),
  variant(
    'only-abandons-chains',
    'Abandons a diversion whose destination is diverted, and refuses none.',
    undefined,
    measuring('abandoned'),
  ),
  variant(
    'ackt-short-form',
    "Gives a diversion to the PSTN as the caller's own short-form ident.",
    giveShortForms,
    {
      ...ROW,
      declare({ trunking }) {
        const { numbers } = trunking.options.prearrangedPstnCalls!;
        numbers.push({
          caller: trunking.units[0],
          ident: 8130,
          number: numbers.find(({ caller }) => sameAddress(caller, trunking.units[1]))!.number,
        });
      },
    },
  ),
];
