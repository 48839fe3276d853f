import {
  type FieldPattern,
  type GivenFields,
  matches,
  message,
  type Message,
  type MessageName,
  withFields,
} from '../../../../src/codec/mpt1327';
import type { Variation } from '../../variation';
import type { ControlChannel, Link, Policy, Tsc, Words } from '../model';

export interface TscVariation extends Variation {
  /** Changes the TSC, after its options are installed. */
  install?: Install;
}

export type Install = (tsc: Tsc) => void;
type Named<N> = Extract<Message, { name: N }>;
type Extras = Pick<Variation, 'declare' | 'clauses'>;

function maker(kind: Variation['kind'], showsOnAir?: boolean) {
  return (name: string, description: string, install?: Install, extras: Extras = {}): TscVariation => ({
    name: `tsc-${name}`,
    device: 'tsc',
    kind,
    description,
    showsOnAir,
    install,
    ...extras,
  });
}

/** Each of these puts "tsc-" before the name. A `fault` shows in a capture; a `hiddenFault` takes a stimulus. */
export const fault = maker('fault', true);
export const hiddenFault = maker('fault', false);
export const variant = maker('variant');
export const margin = maker('margin');

/** Replaces some policies. A function is given the old ones, so that it can wrap them. */
export function policies(changes: Partial<Policy> | ((old: Policy, tsc: Tsc) => Partial<Policy>)): Install {
  return (tsc) => {
    Object.assign(tsc.policy, typeof changes === 'function' ? changes({ ...tsc.policy }, tsc) : changes);
  };
}

export function together(...installs: Install[]): Install {
  return (tsc) => installs.forEach((install) => install(tsc));
}

/** Sends something else in place of an address codeword or CCSC. Data codewords follow as before. */
export function replacing<N extends MessageName>(
  name: N | readonly N[],
  replace: (sent: Named<N>, link: Link) => Message | undefined,
): Install {
  return ({ taps }) => {
    taps.outgoing.push((words, link) => {
      if (!matches(words[0], { name })) return words;
      const replacement = replace(words[0], link);
      return replacement ? [replacement, ...words.slice(1)] : [];
    });
  };
}

/** Changes fields in messages as they are sent. */
export function rewriting<N extends MessageName>(
  name: N | readonly N[],
  changes: GivenFields<N> | ((sent: Named<N>, link: Link) => GivenFields<N>),
): Install {
  return replacing(name, (sent, link) =>
    withFields<Message>(sent, typeof changes === 'function' ? changes(sent, link) : changes),
  );
}

/** Never sends such messages. */
export function dropping<N extends MessageName>(name: N | readonly N[], fields?: FieldPattern<N>): Install {
  return replacing(name, (sent) => (matches(sent, { name, fields }) ? undefined : sent));
}

/** Does not hear such messages. */
export function ignoring(isIgnored: (received: Message, link: Link) => boolean): Install {
  return ({ taps }) => {
    taps.incoming.push((heard, link) => (isIgnored(heard.message, link) ? undefined : heard));
  };
}

/** Sends a message on the first site's control channel every so often, unprompted. */
export function interjecting(words: (control: ControlChannel) => Words, pauseS = 2): Install {
  return ({ clock, sites: [{ control }] }) => clock.every(pauseS, () => control.send(words(control)));
}

/** Hears one acknowledgement of the called unit as another. */
export function mistaking(heardName: 'ACK' | 'ACKI' | 'ACKV', takenFor: 'ACK' | 'ACKI' | 'ACKB'): Install {
  return policies(({ refusalFor }) => ({
    refusalFor: (reply, call) => refusalFor(reply?.name === heardName ? message(takenFor) : reply, call),
  }));
}

export const rows = (...names: string[]): Extras => ({
  clauses: names.map((name) => `MPT1347:C2.${name}-calls`),
});

/** The rows that a fault breaks, besides those whose scenarios name it. */
export const breaks = (...names: string[]): Extras => ({ clauses: names.map((name) => `MPT1347:${name}`) });
