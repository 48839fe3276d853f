import { type Message, message, OPER } from '../../../../src/codec/mpt1327';
import type { Heard } from '../air/receiver';
import type { Call, Party, TrafficChannel } from '../model';
import { type Procedure, until } from '../procedure';

/** The longest that a channel is kept after CLEAR, for a unit to finish its Disconnect messages. */
const GUARD_S = 1;

/** Who sent a valid Disconnect: an individually addressed unit in the call, naming this channel (9.1.2.6 a). */
export function disconnecting(
  { fields }: Message<'MAINT'>,
  { call, chan }: TrafficChannel,
): Party | undefined {
  const party = call.partyWith({ prefix: fields.PFIX, ident: fields.IDENT1 });
  return fields.CHAN === chan && party?.kind === 'unit' ? party : undefined;
}

export function handleDisconnect({ message: maint }: Heard, channel: TrafficChannel): boolean {
  if (maint.name !== 'MAINT' || maint.fields.OPER !== OPER.disconnect) return false;
  const { policy } = channel.tsc;
  const party = policy.disconnecting(maint, channel);
  if (party) policy.partyLeft(channel.call, party);
  return true;
}

/** With no control channel on the air, this one is about to become it. */
export function clearMessage({ chan, site }: TrafficChannel): Message<'CLEAR'> {
  return message('CLEAR', {
    CHAN: chan,
    CONT: site.isDedicated || site.control.radio ? site.control.chan : chan,
  });
}

/** 9.1.2.6 c and d. */
export function hasExpired({ tsc, lastActivityS, connectedS }: Call): boolean {
  const { inactivityS, callLimitS } = tsc.policy;
  return tsc.clock.nowS >= Math.min(lastActivityS + inactivityS, connectedS + callLimitS);
}

/** Sends CLEAR on a channel, and waits until it is fit to be released. */
export function* clearChannels(channels: readonly TrafficChannel[]): Procedure {
  for (const channel of channels) {
    const { policy } = channel.tsc;
    for (let count = 0; count < policy.clearCount; count++) channel.post(policy.clearMessage(channel));
  }
  for (const channel of channels) {
    const { radio, tsc } = channel;
    // A control channel that never got as far as giving way has nobody to clear.
    yield* until(() => radio.control ?? (channel.isQuiet && !radio.transmitter.isSending));
    const latestS = tsc.clock.nowS + GUARD_S;
    yield* until(() => !radio.receiver.hasCarrier || tsc.clock.nowS >= latestS);
  }
}

/** Runs a call from its GTC to its end. */
export function* supervise(call: Call): Procedure {
  while (call.state === 'connected' && !call.tsc.policy.hasExpired(call)) {
    call.speech.gather();
    yield;
  }
  call.clear();
  call.speech.gather();
  yield* clearChannels(call.channels);
  call.end();
}
