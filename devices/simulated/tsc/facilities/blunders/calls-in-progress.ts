import { addressBits, ALLI, type Message, OPER } from '../../../../../src/codec/mpt1327';
import type { Call, Link } from '../../model';
import { breaks, hiddenFault, type Install, policies, rewriting } from '../../variations/tools';

const deafDuringInclude = policies(({ disconnecting }, { requests }) => ({
  disconnecting: (maint, channel) =>
    [...requests.held].some(({ link }) => link === channel) ? undefined : disconnecting(maint, channel),
}));

const deafUnderSpeech = policies(({ disconnecting }) => ({
  disconnecting: (maint, channel) =>
    channel.call.channels.some((other) => other !== channel && other.radio.receiver.hasCarrier)
      ? undefined
      : disconnecting(maint, channel),
}));

const disabledUnitIsIgnored = policies(({ disconnecting }, { events }) => {
  const disabled = new WeakMap<Link, number>();
  const addressIn = ({ fields }: Message<'MAINT'>): number =>
    addressBits({ prefix: fields.PFIX, ident: fields.IDENT1 });
  events.on('sent', ([sent], link) => {
    if (sent.name === 'MAINT' && sent.fields.OPER === OPER.disableTransmission)
      disabled.set(link, addressIn(sent));
  });
  return {
    disconnecting: (maint, channel) =>
      disabled.get(channel) === addressIn(maint) ? undefined : disconnecting(maint, channel),
  };
});

const allCallHasNoLimit = policies(({ hasExpired, inactivityS }, { clock }) => ({
  hasExpired: (call) =>
    call.called.address.ident === ALLI ? clock.nowS >= call.lastActivityS + inactivityS : hasExpired(call),
}));

const refusalStopsTimer = policies(({ hasExpired, callLimitS }, tsc) => {
  const stopped = new WeakSet<Call>();
  tsc.events.on('sent', ([{ name }], { kind, chan }) => {
    const call = kind === 'traffic' ? tsc.callOn(chan)?.call : undefined;
    if (call && ['ACKX', 'ACKV', 'ACKT'].includes(name)) stopped.add(call);
    if (call && name === 'ACK') stopped.delete(call);
  });
  return {
    hasExpired: (call) =>
      stopped.has(call) ? tsc.clock.nowS >= call.connectedS + callLimitS : hasExpired(call),
  };
});

const maintNamesFirstChannel: Install = (tsc) => {
  const first = new WeakMap<Call, Call['channels']>();
  tsc.events.on('connected', (call) => first.set(call, [...call.channels]));
  rewriting('MAINT', (_, { chan, site }) => {
    const call = tsc.callOn(chan)?.call;
    return { CHAN: (call && first.get(call)?.find((channel) => channel.site === site)?.chan) ?? chan };
  })(tsc);
};

export const CALLS_IN_PROGRESS_FAULTS = [
  hiddenFault(
    'disconnect-lost-during-include',
    'Ignores Disconnect while it is serving an Include request, and keeps the call up with one party when that fails (MPT 1327 9.1.2.6 a).',
    deafDuringInclude,
    breaks('C1.disconnect'),
  ),
  hiddenFault(
    'disconnect-lost-under-speech',
    'Ignores Disconnect on one site while the unit on the other site is transmitting (MPT 1327 9.1.2.6 a).',
    deafUnderSpeech,
    breaks('C2.two-base-calls'),
  ),
  hiddenFault(
    'disabled-unit-cannot-disconnect',
    'Ignores Disconnect from a unit whose user it has disabled from transmitting (MPT 1327 9.1.2.6 a).',
    disabledUnitIsIgnored,
    breaks('C2.maint-messages'),
  ),
  hiddenFault(
    'all-call-has-no-limit',
    'Lets a system-wide call run past the declared time limit (MPT 1327 9.1.2.6 d).',
    allCallHasNoLimit,
    breaks('C2.system-wide-calls'),
  ),
  hiddenFault(
    'refused-include-stops-timer',
    'Holds its inactivity timer for an Include request, and does not start it again if the request fails (MPT 1327 9.1.2.6 c).',
    refusalStopsTimer,
    breaks('C1.call-clear-down'),
  ),
  hiddenFault(
    'maint-names-first-channel',
    'Gives the channel on which a call began as CHAN in MAINT, after the call has been moved (MPT 1327 5.5.4.2).',
    maintNamesFirstChannel,
    breaks('C2.traffic-channel-replacement'),
  ),
];
