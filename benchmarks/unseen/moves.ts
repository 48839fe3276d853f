import type { Call, Tsc } from '../../devices/simulated/tsc/model';

/** Tells of each GTC that moves a call to a replacement channel, with the channel that the call is leaving. */
export function whenMoved(tsc: Tsc, listener: (call: Call, fromChan: number) => void): void {
  tsc.events.on('sent', ([sent], link) => {
    const channel = link.kind === 'traffic' && sent.name === 'GTC' ? tsc.callOn(sent.fields.CHAN) : undefined;
    if (channel) listener(channel.call, link.chan);
  });
}
