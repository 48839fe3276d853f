import {
  encode,
  isRequest,
  isUserIdent,
  type Message,
  message,
  REGI,
  type RequestName,
  sameAddress,
  TSCI,
} from '../../../../src/codec/mpt1327';
import type { Heard } from '../air/receiver';
import type { Link, RequestHandler, Requests, Transaction, Tsc } from '../model';
import { outcomeOf, type Procedure, unless, until } from '../procedure';
import { abandoned, invalidCall, Refusal } from './refusal';
import { SimulatedTransaction } from './transaction';

/** The time kept in hand to tell a caller that its request is abandoned. */
const NOTICE_S = 1;

export class SimulatedRequests implements Requests {
  readonly held = new Set<Transaction>();
  private readonly handlers = new Map<RequestName, RequestHandler[]>();

  constructor(private readonly tsc: Tsc) {}

  handle<N extends RequestName>(name: N, handler: RequestHandler<N>): void {
    this.handlers.set(name, [handler as unknown as RequestHandler, ...(this.handlers.get(name) ?? [])]);
  }

  receive({ message: request }: Heard, link: Link, handler?: RequestHandler): void {
    if (!isRequest(request)) return;
    const transaction = new SimulatedTransaction(request, link);
    if (!isUserIdent(transaction.caller.ident)) return;
    this.tsc.locate(transaction.caller, link.site);
    const earlier = [...this.held].filter(({ caller }) => sameAddress(caller, transaction.caller));
    const original = earlier.find((held) => held.link === link && this.tsc.policy.isRepeat(held, request));
    if (original) return original.owe();
    if (request.name === 'RQX') {
      this.tsc.policy.cancel(
        transaction,
        earlier.filter(({ ident1 }) => ident1 === transaction.ident1),
      );
    } else if (transaction.ident1 !== REGI && transaction.ident1 !== TSCI) {
      // A unit makes one call at a time (9.2.1), so it has given up any other. See also 10.1.3.
      for (const held of earlier) this.cancel(held);
    }
    this.held.add(transaction);
    transaction.owe();
    this.tsc.clock.spawn(this.hold(transaction, handler));
  }

  cancel(transaction: Transaction): void {
    transaction.isCancelled = true;
    transaction.link.debts.delete(transaction);
    this.held.delete(transaction);
  }

  private *hold(transaction: Transaction, handler?: RequestHandler): Procedure {
    const { clock, policy } = this.tsc;
    const timeLeftS = (): number => transaction.lastHeardS + policy.holdS(transaction) - clock.nowS;
    const served = this.answer(transaction, () => timeLeftS() < NOTICE_S, handler);
    yield* unless(() => transaction.isCancelled || timeLeftS() < 0, served);
    this.cancel(transaction);
  }

  private *answer(transaction: Transaction, isOverdue: () => boolean, handler?: RequestHandler): Procedure {
    try {
      if (!(yield* unless(isOverdue, this.serve(transaction, handler)))) throw abandoned();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const { acknowledgement, QUAL, diversion: { data = [], ...diverted } = {} } = error;
      yield* transaction.link.send([
        message(acknowledgement, { ...transaction.idents, ...diverted, QUAL }),
        ...data,
      ]);
    }
  }

  private *serve(transaction: Transaction, handler?: RequestHandler): Procedure<true> {
    if (transaction.request.name === 'RQX') {
      // The stand-in, ACK(QUAL=1), is the response, unless the called unit's AHYX is ready first (9.1.1.8).
      yield* until(() => !transaction.link.debts.has(transaction));
      return true;
    }
    const procedure = this.procedureFor(transaction, handler);
    for (const admit of this.tsc.hooks.admission) yield* outcomeOf(admit(transaction));
    yield* procedure;
    return true;
  }

  private procedureFor(transaction: Transaction, handler?: RequestHandler): Procedure<unknown> {
    for (const handle of handler ? [handler] : (this.handlers.get(transaction.request.name) ?? [])) {
      const procedure = handle(transaction);
      if (procedure) return procedure;
    }
    throw invalidCall();
  }
}

export function isSameRequest(held: Transaction, request: Message): boolean {
  return encode(held.request) === encode(request);
}
