import {
  type Address,
  ALLI,
  isAloha,
  isRequest,
  matches,
  OPER,
  withFields,
} from '../../../../../src/codec/mpt1327';
import { askCalledUnit } from '../../calls/availability';
import { isAnnouncement } from '../../calls/group';
import type { Call } from '../../model';
import { outcomeOf } from '../../procedure';
import { type Install, policies, rewriting, variant } from '../../variations/tools';
import { courierOf } from '../short-data/behaviour';

const LATE_ENTRY = { fromS: 1, untilS: 2 };

/** Late members of an announcement would miss the MAINT that disables them, so it gets no late GTC. */
function takesLateEntry(call: Call): boolean {
  const { called, transaction } = call;
  return (
    called.kind === 'group' &&
    called.address.ident !== ALLI &&
    !isAnnouncement(call) &&
    transaction !== undefined
  );
}

const fillsAlohaAddress: Install = ({ hooks, taps }) => {
  let last: Address = { prefix: 127, ident: ALLI };
  hooks.admission.unshift(({ caller }) => void (last = caller));
  taps.outgoing.push((words) => {
    const [sent] = words;
    return isAloha(sent) && sent.fields.M === 0
      ? [withFields(sent, { PFIX: last.prefix, IDENT1: last.ident })]
      : words;
  });
};

const spareBitInClear = rewriting('CLEAR', { SPARE: 1 });

const leavesCalledUnitWaiting = policies(({ checkAvailability }) => ({
  *checkAvailability(call) {
    try {
      yield* outcomeOf(checkAvailability(call));
    } finally {
      call.hasAlerted = false;
    }
  },
}));

const lateEntryGtc = policies(({ idleMessage, holdS }, { events, clock }) => {
  const due = new Set<Call>();
  events.on('connected', (call) => takesLateEntry(call) && due.add(call));
  events.on('ended', (call) => due.delete(call));
  // A caller that asks for something else must hear no more of this call (10.1.3).
  events.on('heard', ({ message: heard }) => isRequest(heard) && due.clear());
  const isDue = ({ state, connectedS, transaction }: Call): boolean =>
    state === 'connected' &&
    clock.nowS > connectedS + LATE_ENTRY.fromS &&
    clock.nowS < Math.min(connectedS + LATE_ENTRY.untilS, transaction!.lastHeardS + holdS(transaction!));
  return {
    idleMessage(control) {
      const idle = idleMessage(control);
      const isSpare =
        isAloha(idle) &&
        control.frames.slotsLeft > 0 &&
        control.isQuiet &&
        clock.nowS >= control.holdBackUntilS;
      const call = [...due].find((other) => isDue(other) && other.called.sites.includes(control.site));
      const channel = call?.channels.find(({ site }) => site === control.site);
      if (!isSpare || !call || !channel || channel.radio.control) return idle;
      due.delete(call);
      return call.goToChannel(channel)[0];
    },
  };
});

const checksContactFirst = policies(({ ahoy, checkAvailability }, { policy }) => {
  const inFirstStage = new WeakSet<Call>();
  return {
    ahoy(call) {
      const [address, ...data] = ahoy(call);
      return [inFirstStage.has(call) ? withFields(address, { CHECK: 0 }) : address, ...data];
    },
    *checkAvailability(call) {
      const isChecked = call.called.kind === 'unit' && !call.called.sites[0].isInFallBack;
      if (isChecked && matches(ahoy(call)[0], { name: 'AHY', fields: { CHECK: 1 } })) {
        inFirstStage.add(call);
        const refusal = policy.refusalFor(yield* askCalledUnit(call), call);
        inFirstStage.delete(call);
        if (refusal) throw refusal;
      }
      yield* outcomeOf(checkAvailability(call));
    },
  };
});

const repeatsDisabling: Install = ({ sites }) => {
  for (const site of sites) {
    const allocate = site.allocate.bind(site);
    site.allocate = (call) => {
      const channel = allocate(call);
      const post = channel.post.bind(channel);
      channel.post = (words) => {
        post(words);
        if (matches([words].flat()[0], { name: 'MAINT', fields: { OPER: OPER.disableTransmission } }))
          post(words);
      };
      return channel;
    };
  }
};

const groupDataOnce: Install = (tsc) => {
  courierOf(tsc).groupRepeats = 1;
};

const preEmptsNewest = policies(({ whenHeldUp }, { calls, trunking }) => ({
  whenHeldUp(call, reason) {
    if (!call.E || reason !== 'channel' || !trunking.options.emergencyCalls?.preEmpts)
      return whenHeldUp(call, reason);
    const ordinary = [...calls].filter(({ state, E }) => state === 'connected' && !E);
    const newest = call.sites
      .filter((site) => !site.freeChannel())
      .flatMap(
        (site) =>
          ordinary.findLast(({ channels }) => channels.some((channel) => channel.site === site)) ?? [],
      );
    for (const other of newest) other.clear();
    return newest.length > 0 ? undefined : whenHeldUp(call, reason);
  },
}));

export const LAPSE_VARIANTS = [
  variant(
    'fills-aloha-address',
    "Leaves the last requester's address in Aloha messages with M = 0, where those bits may be set arbitrarily (MPT 1327 5.5.1).",
    fillsAlohaAddress,
  ),
  variant(
    'spare-bit-in-clear',
    'Sets the bit of CLEAR that is available for customisation (MPT 1327 5.5.4.3, MPT 1347 11.5.5.4.3).',
    spareBitInClear,
  ),
  variant(
    'leaves-called-unit-waiting',
    'Sends no AHYX to an alerted unit whose call is off, since telling it is optional (MPT 1327 9.1.1.8, 11.1.6).',
    leavesCalledUnitWaiting,
  ),
  variant(
    'late-entry-gtc',
    'Repeats the GTC of a conversational group call in an idle slot a second later, for members that missed it (MPT 1327 9.1.1.12).',
    lateEntryGtc,
  ),
  variant(
    'checks-contact-first',
    'Checks that the called unit is in radio contact with CHECK = 0, and only then that its user is ready (MPT 1327 9.1.1.5).',
    checksContactFirst,
  ),
  variant(
    'repeats-disabling',
    'Sends each MAINT that disables transmission twice in one burst, as it may at any time in a call (MPT 1327 9.1.2.3, 3.3.2).',
    repeatsDisabling,
  ),
  variant(
    'group-data-once',
    'Sends each segment for a group just once, since repeats are optional (MPT 1327 14.1.7, MPT 1347 14.4.6).',
    groupDataOnce,
  ),
  variant(
    'pre-empts-newest',
    'Frees a channel for an emergency by ending the newest ordinary call, since the choice is its own (MPT 1327 10.1.8 c).',
    preEmptsNewest,
  ),
];
