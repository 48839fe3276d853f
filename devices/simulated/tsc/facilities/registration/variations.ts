import {
  decodeSys,
  encodeSys,
  matches,
  message,
  type Message,
  REGI,
  withFields,
} from '../../../../../src/codec/mpt1327';
import type { Tsc } from '../../model';
import { fault, hiddenFault, type Install, replacing, rewriting, variant } from '../../variations/tools';
import { registerOf } from './behaviour';

const ROW = { clauses: ['MPT1347:10'] };

function changing(changes: Partial<ReturnType<typeof registerOf>>): Install {
  return (tsc) => void Object.assign(registerOf(tsc), changes);
}

function accepting(change: (ack: Message<'ACK'>) => Message): Install {
  return replacing('ACK', (ack) => (ack.fields.IDENT1 === REGI ? change(ack) : ack));
}

/** Follows each ALHR with ACK, whether or not the unit replied. */
function acceptUnheard({ events }: Tsc): void {
  events.on('sent', ([sent], link) => {
    if (!matches(sent, { name: 'ALHR' })) return;
    link.post(message('ACK', { PFIX: sent.fields.PFIX, IDENT1: REGI, IDENT2: sent.fields.IDENT1 }));
  });
}

function demandBeforeEachCall(tsc: Tsc): void {
  tsc.hooks.admission.unshift(({ request, caller, link }) =>
    request.name === 'RQS' && link.kind === 'control' ? registerOf(tsc).demand(caller) : undefined,
  );
}

const demandsAlways = changing({ mayDemand: () => true });

export const REGISTRATION_VARIATIONS = [
  hiddenFault(
    'registration-unfinished',
    'Answers RQR with ACKI, and never with a decision.',
    accepting(({ fields }) => message('ACKI', { ...fields, QUAL: 1 })),
  ),
  fault(
    'registration-qual-1',
    'Accepts registration with ACK(QUAL=1).',
    accepting((ack) => withFields(ack, { QUAL: 1 })),
  ),
  hiddenFault(
    'keeps-no-record',
    'Accepts registration, but does not record it.',
    changing({ enter: () => undefined }),
  ),
  fault(
    'registers-anyone',
    'Accepts the registration of a unit that is to be denied.',
    changing({ admits: () => true }),
  ),
  hiddenFault(
    'no-implicit-registration',
    'Registers a unit only by RQR.',
    changing({ enterImplicitly: () => undefined }),
  ),
  fault('demand-without-frame', 'Demands registration with N = 0.', rewriting('ALHR', { N: 0 })),
  fault(
    'accepts-unheard-registration',
    'Accepts a demanded registration that it has not received.',
    acceptUnheard,
  ),
  fault('demands-in-area-zero', 'Demands registration when AREA is zero.', demandsAlways),
  fault('demands-with-no-area', 'Demands registration although LA is zero.', demandsAlways, {
    declare: ({ trunking }) => void Object.assign(trunking, { lz: 0, la: 0 }),
  }),
  variant(
    'demands-registration',
    'Demands registration before each call, and serves no unit without it.',
    demandBeforeEachCall,
    {
      declare: ({ trunking }) => void (trunking.options.registration!.unregistered = 'refused'),
    },
  ),
  variant(
    'refuses-unregistered',
    'Refuses a unit that has not registered, and then demands registration.',
    undefined,
    {
      ...ROW,
      declare: ({ trunking }) => void (trunking.options.registration!.unregistered = 'refused'),
    },
  ),
  variant(
    'serves-unregistered',
    'Serves a unit that has not registered, and does not register it.',
    undefined,
    {
      ...ROW,
      declare: ({ trunking }) => void delete trunking.options.registration!.unregistered,
    },
  ),
  variant('area-zero', 'Has AREA 0, and so never demands registration.', undefined, {
    ...ROW,
    declare: ({ trunking }) => void (trunking.sys = encodeSys({ ...decodeSys(trunking.sys!), NDD: 1 })),
  }),
];
