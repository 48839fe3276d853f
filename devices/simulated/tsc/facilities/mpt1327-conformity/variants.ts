import { encodeSys, isRequest, message, WAIT_SLOTS, withFields } from '../../../../../src/codec/mpt1327';
import { checkCaller } from '../../calls/availability';
import type { RadioChannel } from '../../model';
import { outcomeOf } from '../../procedure';
import { conflicting, Refusal } from '../../requests/refusal';
import { BYSTANDER, shortDataMessage } from '../../variations/bystander';
import {
  ignoring,
  type Install,
  interjecting,
  policies,
  replacing,
  rewriting,
  together,
  variant,
} from '../../variations/tools';

/** For a variant that changes what the options' own scenarios rely on. */
const MANDATORY_ROWS = { clauses: ['MPT1347:C1'] };

const losesRequests: Install = (tsc) => {
  let count = 0;
  ignoring((heard) => isRequest(heard) && ++count % 7 === 0)(tsc);
};

function acknowledgingFirst(name: 'ACKI' | 'ACKQ'): Install {
  return policies(({ checkAvailability }) => ({
    *checkAvailability(call) {
      if (call.transaction?.request.name === 'RQS' && call.transaction.link.kind === 'control')
        yield* call.transaction.acknowledge(name, 1);
      yield* outcomeOf(checkAvailability(call));
    },
  }));
}

const checksCaller = policies(({ checkAvailability }) => ({
  *checkAvailability(call) {
    yield* outcomeOf(checkAvailability(call));
    if (call.transaction?.link.kind === 'control') yield* checkCaller(call.transaction);
  },
}));

/** Sends the AHYX itself, ahead of the ACK that would otherwise stand in. */
const ahyxToCancel = policies(({ cancel }, { calls }) => ({
  cancel(cancellation, held) {
    const call = [...calls].find(({ transaction }) => transaction && held.includes(transaction));
    if (call?.called.kind === 'unit' && call.called.address.ident === cancellation.ident1) {
      const ahyx = message('AHYX', cancellation.idents);
      call.tsc.clock.spawn(cancellation.link.demand(ahyx, { from: call.called.address, tries: 1 }));
      call.hasAlerted = false;
    }
    cancel(cancellation, held);
  },
}));

/** Invites odd and even idents by turns (7.2.2). */
const subdivides = policies(({ aloha }) => {
  const halves = new Map<unknown, number>();
  return {
    aloha(control) {
      const half = (halves.get(control) ?? 0) ^ Number(control.frames.slotsLeft === 0);
      halves.set(control, half);
      const whole = aloha(control);
      return whole.fields.M === 0 ? withFields(whole, { M: 1, IDENT1: half }) : whole;
    },
  };
});

const broadcasts = together(
  interjecting(({ site, chan }) => message('BCAST', { SYSDEF: 0, SYS: site.sys, CHAN: chan }), 0.45),
  interjecting(({ site }) => message('BCAST', { SYSDEF: 0b10000, SYS: site.sys, PARAMETERS: 0x2a5a5 }), 0.8),
);

const appendsData: Install = (tsc) => {
  let count = 0;
  interjecting(() => shortDataMessage(1 + (count++ % 4)), 1.1)(tsc);
};

const pollsOneUnit = interjecting(
  (control) => withFields(control.tsc.policy.aloha(control), { ...BYSTANDER, M: 20, N: 1 }),
  1.3,
);

const refusesWhenBusy = policies({
  whenHeldUp(_, reason) {
    throw reason === 'party' ? conflicting() : new Refusal('ACKX', 1);
  },
});

const refusesCrossedCall = policies(({ amalgamate }) => ({
  amalgamate(call, twin) {
    if (twin.caller.address.ident !== call.caller.address.ident) throw conflicting();
    return amalgamate(call, twin);
  },
}));

const rotatesChannels: Install = ({ sites, events, clock }) => {
  const freedS = new Map<number, number>();
  events.on('ended', ({ channels }) => channels.forEach(({ chan }) => freedS.set(chan, clock.nowS)));
  // A control channel is still the last to be taken.
  const rank = ({ control, chan }: RadioChannel): number =>
    control ? Infinity : (freedS.get(chan) ?? -chan);
  for (const site of sites) {
    const freeChannels = site.freeChannels.bind(site);
    site.freeChannels = () => freeChannels().sort((one, other) => rank(one) - rank(other));
  }
};

export const VARIANTS = [
  variant(
    'alhs',
    'Sends ALHS in place of ALH.',
    replacing('ALH', ({ fields }) => message('ALHS', fields)),
  ),
  variant(
    'answers-at-once',
    'Announces WAIT = 0 and answers in the next slot, and so has no option that needs several slots.',
    policies({ WT: 0 }),
    {
      ...MANDATORY_ROWS,
      declare({ trunking: { options } }) {
        for (const option of ['shortData', 'statusCalls', 'callDiversion', 'generalPstnCalls'] as const)
          delete options[option];
      },
    },
  ),
  variant(
    'answers-at-wait',
    'Answers in the last slot that WAIT allows.',
    policies(({ WT }) => ({ responseDelaySlots: WAIT_SLOTS[WT] })),
  ),
  variant(
    'acki-first',
    'Answers RQS with ACKI before it checks the called unit.',
    acknowledgingFirst('ACKI'),
  ),
  variant(
    'ackq-first',
    'Answers RQS with ACKQ before it checks the called unit.',
    acknowledgingFirst('ACKQ'),
  ),
  variant('ahyx-to-cancel', 'Answers RQX with AHYX.', ahyxToCancel),
  variant(
    'single-try',
    'Never repeats a message that demands a reply.',
    policies({ tries: 1 }),
    MANDATORY_ROWS,
  ),
  variant('repeated-gtc', 'Sends each GTC three times.', policies({ gtcCount: 3 })),
  variant('checks-caller', 'Checks the calling unit too, by AHY with POINT = 1.', checksCaller),
  variant('non-dedicated', 'Gives the control channel to a call when no other is free.', undefined, {
    ...MANDATORY_ROWS,
    declare: ({ trunking }) => void (trunking.channels.dedicated = false),
  }),
  variant(
    'broadcasts-between',
    'Sends standard and customised broadcasts between other messages.',
    broadcasts,
  ),
  variant('cont-zero', 'CLEAR has CONT = 0.', rewriting('CLEAR', { CONT: 0 })),
  variant('short-frames', 'Frames are one slot long until requests collide.', policies({ frameSlots: 1 })),
  variant('long-frames', 'Frames are 15 slots long, and WAIT is 15.', policies({ frameSlots: 15, WT: 7 })),
  variant('subdivides', 'Invites half of the radio units at a time.', subdivides),
  variant('refuses-crossed-call', 'Refuses a second call between the same two units.', refusesCrossedCall),
  variant('refuses-when-busy', 'Refuses a call that it cannot set up at once.', refusesWhenBusy, {
    ...MANDATORY_ROWS,
    declare: ({ trunking }) => void delete trunking.options.callQueueing,
  }),
  variant('loses-requests', 'Its receiver loses one request in seven (MPT 1327 7.3.8).', losesRequests),
  variant('two-clears', 'Clears a call with just two CLEAR messages.', policies({ clearCount: 2 })),
  variant('many-clears', 'Clears a call with twelve CLEAR messages.', policies({ clearCount: 12 })),
  variant('appends-data', 'Sends messages with one to four data codewords between others.', appendsData),
  variant('individual-aloha', 'Now and then addresses an Aloha message to one unit.', pollsOneUnit),
  variant('regional-sys', 'Has a system identity code of the regional form.', undefined, {
    ...MANDATORY_ROWS,
    declare({ trunking }) {
      Object.assign(trunking, {
        sys: encodeSys({ form: 'regional', OPID: 77, NDD: 5, LAB: 1 }),
        lz: 2,
        la: 4,
      });
    },
  }),
  variant(
    'repeats-signalling',
    "Relays the units' own messages like speech.",
    policies({ repeatsSignalling: true }),
  ),
  variant(
    'repeats-preamble',
    "Relays the preamble and SYNT of a unit's message, and mutes the rest.",
    policies({ repeatsPreamble: true }),
  ),
  variant(
    'rotates-channels',
    'Allocates the channel that has been free the longest, beginning with the highest, since the choice is its own (MPT 1327 9.1.1.12).',
    rotatesChannels,
  ),
];
