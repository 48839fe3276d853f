// Faults against single sentences of the standards that no written scenario is about.
import {
  IPFIXI,
  matches,
  message,
  type Message,
  SYSDEF,
  TSCI,
  withFields,
} from '../../../../../src/codec/mpt1327';
import { hiddenFault, type Install, interjecting, replacing, rewriting } from '../../variations/tools';

const breaks = (row: string) => ({ clauses: [`MPT1347:${row}`] });

const reservedRsa: Install = ({ taps }) => {
  taps.outgoing.push((words) =>
    words.map((word, index) =>
      index === 1 && word.name === 'ACKT_DATA_PSTN' ? withFields(word, { RSA: 1 }) : word,
    ),
  );
};

const checksUserInCall: Install = ({ events, clock }) =>
  events.on('connected', ({ channels: [channel], caller, called }) =>
    clock.spawn(
      (function* () {
        yield* clock.sleep(0.5);
        const { prefix: PFIX, ident: IDENT1 } = called.address;
        channel.post(message('AHY', { PFIX, IDENT1, IDENT2: caller.address.ident, CHECK: 1 }));
      })(),
    ),
  );

const repeatsOldHookAck: Install = ({ events }) => {
  const acks = new Map<number, Message>();
  events.on('sent', ([sent], link) => {
    if (matches(sent, { name: 'ACK', fields: { IDENT1: TSCI } }) && ![...acks.values()].includes(sent))
      acks.set(sent.fields.IDENT2, sent);
    const old = matches(sent, { name: 'AHY', fields: { POINT: 0 } }) && acks.get(sent.fields.IDENT1);
    if (old) link.post(old);
  });
};

export const DETAIL_FAULTS = [
  hiddenFault(
    'reserved-rsa',
    'Sets RSA in the first data codeword of a diversion to the PSTN.',
    reservedRsa,
    breaks('C1.mpt1327-conformity'),
  ),
  hiddenFault(
    'check-on-traffic',
    'Sets CHECK in an AHY on a traffic channel.',
    checksUserInCall,
    breaks('C1.mpt1327-conformity'),
  ),
  hiddenFault(
    'ad-without-data',
    'Sets AD in the AHY of an interprefix call, and appends nothing.',
    rewriting('AHY', ({ fields }) => (fields.IDENT2 === IPFIXI ? { AD: 1 } : {})),
    breaks('C1.mpt1327-conformity'),
  ),
  hiddenFault(
    'alhr-without-registration',
    'Has no registration, and now and then invites it.',
    interjecting((control) => message('ALHR', control.tsc.policy.aloha(control).fields)),
    { ...breaks('C1.aloha'), declare: ({ trunking }) => void delete trunking.options.registration },
  ),
  hiddenFault(
    'aborts-with-ahyx',
    'Answers the RQX for a status to the TSC with AHYX.',
    replacing('ACK', (sent) => {
      const { PFIX, IDENT1, IDENT2, QUAL } = sent.fields;
      return IDENT1 === TSCI && QUAL === 1 ? message('AHYX', { PFIX, IDENT1, IDENT2 }) : sent;
    }),
  ),
  hiddenFault(
    'repeats-old-hook-ack',
    "Acknowledges a unit's last hook signal again after AHY for its next call.",
    repeatsOldHookAck,
  ),
  hiddenFault(
    'maintenance-for-another-system',
    "Its call maintenance parameters carry another system's SYS.",
    rewriting('BCAST', ({ fields }) =>
      fields.SYSDEF === SYSDEF.maintenance ? { SYS: fields.SYS ^ 0x100 } : {},
    ),
    breaks('C2.maint-messages'),
  ),
  hiddenFault(
    'interrogation-slot-open',
    'Demands a reply of three slots from a unit, and withdraws only the first.',
    interjecting(({ tsc }) => {
      const [{ prefix: PFIX, ident: IDENT1 }] = tsc.trunking.absentUnits;
      return message('AHYC', { PFIX, IDENT1, IDENT2: TSCI, SLOTS: 3, DESC: 4 });
    }),
    breaks('C2.security'),
  ),
];
