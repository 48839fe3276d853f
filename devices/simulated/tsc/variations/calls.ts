import { encode, type Message, type MessageName } from '../../../../src/codec/mpt1327';
import { disable } from '../calls/group';
import { type Call, type Party } from '../model';
import { Refusal } from '../requests/refusal';
import { breaks, fault, hiddenFault, ignoring, type Install, policies, rows, variant } from './tools';

export function disabling(target: (call: Call) => Party | undefined): Install {
  return ({ events, clock }) =>
    events.on('connected', (call) => {
      const party = target(call);
      if (party) clock.spawn(disable(call, party));
    });
}

/** Once a demand has gone unanswered, no reply of that kind is heard again. */
export function deafAfterLosing(reply: MessageName, isDemand: (sent: Message) => boolean): Install {
  return ({ events, taps }) => {
    let unanswered = 0;
    events.on('sent', ([sent]) => (unanswered += Number(isDemand(sent))));
    taps.incoming.push((heard) => {
      if (heard.message.name !== reply) return heard;
      if (unanswered > 1) return undefined;
      unanswered = 0;
      return heard;
    });
  };
}

export const CALLS_VARIATIONS = [
  fault(
    'deaf-after-gtc',
    'Ignores a request that is repeated after its GTC.',
    ignoring((received, { tsc }) =>
      [...tsc.calls].some(
        ({ state, transaction }) =>
          state === 'connected' && transaction && encode(transaction.request) === encode(received),
      ),
    ),
    breaks('C1.mpt1327-conformity'),
  ),
  hiddenFault(
    'deaf-after-lost-ack',
    'Never reaches a unit again once it has missed an AHY.',
    deafAfterLosing('ACK', (sent) => sent.name === 'AHY'),
    breaks('C1.individual-calls'),
  ),
  fault(
    'takes-busy-channel',
    'With no channel free, sends a call to one that is in use.',
    policies(({ whenHeldUp }) => ({
      whenHeldUp(call, reason) {
        const [site] = call.sites;
        if (reason !== 'channel') return whenHeldUp(call, reason);
        for (const gtc of call.goToChannel({ site, chan: site.radios.at(-1)!.chan })) site.control.post(gtc);
      },
    })),
    breaks('C1.individual-calls', 'C2.system-wide-calls', 'C1.disconnect', 'C2.fall-back'),
  ),
  variant(
    'refuses-without-channel',
    'Refuses a call for which no channel is free.',
    policies({
      whenHeldUp() {
        throw new Refusal('ACKX', 1);
      },
    }),
    rows('conversational-group', 'system-wide', 'prearranged-pstn'),
  ),
];

/** Only the time limit ends such a call when its units have gone. */
export function neverIdle(applies: (call: Call) => boolean): Install {
  return policies(({ hasExpired, callLimitS }, { clock }) => ({
    hasExpired: (call) => (applies(call) ? clock.nowS >= call.connectedS + callLimitS : hasExpired(call)),
  }));
}
