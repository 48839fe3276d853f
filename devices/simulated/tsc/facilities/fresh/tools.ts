import type { MessageName } from '../../../../../src/codec/mpt1327';
import type { Call, Link, TrafficChannel } from '../../model';
import { type Procedure, until } from '../../procedure';
import { type Install, replacing } from '../../variations/tools';

/** The call that a link carries, if it is a traffic channel. */
export function callOn(link: Link): Call | undefined {
  return link.kind === 'traffic' ? (link as TrafficChannel).call : undefined;
}

export function dropWhen(name: MessageName, isDropped: (link: Link) => boolean): Install {
  return replacing(name, (sent, link) => (isDropped(link) ? undefined : sent));
}

export function* once(condition: () => boolean, action: () => unknown): Procedure {
  yield* until(condition);
  action();
}
