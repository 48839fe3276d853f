import { INCI, isAloha, message, withFields } from '../../../../../src/codec/mpt1327';
import type { Call, RadioChannel } from '../../model';
import type { Procedure } from '../../procedure';
import { type Install, policies, variant } from '../../variations/tools';

/** Time for the units to retune (MPT 1327 9.2.2.5). */
const SETTLING_S = 0.3;
const FRAME_LENGTHS = [2, 9, 1, 6, 4, 12];
/** None is below the reference's, so a response is in time whichever a unit heard last. */
const WT_VALUES = [5, 7, 6];
const IDLE_SLOTS_PER_WITHDRAWAL = 7;

/** The query is left out unless the channel is silent, so that it delays no response and covers no speech. */
function* queryCalledUnit(call: Call): Procedure {
  const { tsc, called } = call;
  yield* tsc.clock.sleep(SETTLING_S);
  const channel = call.channels.find(({ site }) => called.sites.includes(site));
  const isSilent = call.state === 'connected' && call.lastActivityS === call.connectedS;
  if (!isSilent || !channel?.isQuiet || channel.radio.control) return;
  channel.post(message('AHY', { ...call.identsFor(called), E: call.E }));
}

const queriesOnChannel: Install = ({ events, clock }) => {
  events.on('connected', (call) => {
    if (call.called.kind === 'unit' && !call.D) clock.spawn(queryCalledUnit(call));
  });
};

const callerFirst = policies(({ checkAvailability }) => ({
  checkAvailability(call) {
    const goToChannel = call.goToChannel.bind(call);
    // A group keeps the first GTC, so that its members arrive in time for any MAINT that disables them.
    if (call.called.kind === 'unit') call.goToChannel = (channel) => goToChannel(channel).reverse();
    return checkAvailability(call);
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

const withdrawsIdleSlots = policies(({ idleMessage }) => {
  let count = 0;
  return {
    idleMessage(control) {
      const idle = idleMessage(control);
      const isSpare = isAloha(idle) && control.frames.slotsLeft > 0;
      return isSpare && ++count % IDLE_SLOTS_PER_WITHDRAWAL === 0 ? message('AHY') : idle;
    },
  };
});

const changesWait = policies(({ aloha }, { clock }) => ({
  aloha: (control) =>
    withFields(aloha(control), { WT: WT_VALUES[Math.floor(clock.nowS) % WT_VALUES.length] }),
}));

const changesFrames: Install = ({ policy, clock }) => {
  let count = 0;
  clock.every(0.7, () => (policy.frameSlots = FRAME_LENGTHS[count++ % FRAME_LENGTHS.length]));
};

const newestFirst = policies(({ whenHeldUp }) => ({
  whenHeldUp(call, reason) {
    // A fraction that grows with time orders the calls within each level of priority.
    if (reason === 'channel' && !call.E)
      call.priority = Math.floor(call.priority) + call.requestedS / (call.requestedS + 1);
    return whenHeldUp(call, reason);
  },
}));

const namesIncludingUnit = policies(({ ahoy }) => ({
  ahoy(call) {
    const words = ahoy(call);
    if (call.caller.address.ident !== INCI || !call.transaction) return words;
    const { prefix: PFIX2, ident: IDENT2 } = call.transaction.caller;
    return [withFields(words[0], { AD: 1 }), message('AHY_DATA', { PFIX2, IDENT2 })];
  },
}));

export const OVERSIGHT_VARIANTS = [
  variant(
    'queries-on-traffic-channel',
    'Asks by AHY on the traffic channel whether the called unit has arrived (MPT 1327 9.1.2.2, 5.5.3.2.1).',
    queriesOnChannel,
  ),
  variant(
    'caller-gtc-first',
    "Sends the caller's GTC before the called unit's in an interprefix call, whose order is left open (MPT 1327 9.1.1.12).",
    callerFirst,
  ),
  variant(
    'rotates-channels',
    'Allocates the channel that has been free the longest, beginning with the highest, since the choice is its own (MPT 1327 9.1.1.12).',
    rotatesChannels,
  ),
  variant(
    'withdraws-idle-slots',
    'Now and then withdraws a slot from a frame, by AHY with both idents DUMMYI, though no reply is due (MPT 1327 7.2.5).',
    withdrawsIdleSlots,
  ),
  variant(
    'changes-wait',
    'Announces another WAIT every second, and keeps to the shortest (MPT 1327 7.2.4, 7.3.7).',
    changesWait,
  ),
  variant(
    'changes-frame-length',
    'Marks frames of ever-changing length, from 1 to 12 slots (MPT 1327 7.2.1).',
    changesFrames,
  ),
  variant(
    'newest-call-first',
    'Gives a freed channel to the call that was queued last (MPT 1327 9.1.1.10).',
    newestFirst,
  ),
  variant(
    'names-including-unit',
    "Appends the including unit's address to the AHY for an Include call (MPT 1327 11.1.5).",
    namesIncludingUnit,
  ),
];
