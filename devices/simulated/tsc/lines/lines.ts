import { serve } from '../../../../src/bench/controls/control';
import {
  ANSWER_LINE,
  CALL_FROM_LINE,
  HANG_UP_LINE,
  LINE_READINGS,
  LISTEN_TO_LINE,
  READ_LINE,
  SEND_LINE_TONE,
} from '../../../../src/bench/controls/lines';
import { NotTested } from '../../../../src/bench/verdict';
import { type Address, ALLI, parseAddress } from '../../../../src/codec/mpt1327';
import { SimulatedCall } from '../calls/call';
import { everyone } from '../calls/group';
import { setUp } from '../calls/set-up';
import type { Call, Tsc } from '../model';
import { perTsc } from '../per-tsc';
import { type Procedure, unless, until } from '../procedure';
import { partyAt } from '../requests/called-party';
import { Refusal } from '../requests/refusal';
import { LineParty, type LinePolicy } from './line-party';

/** Everything that the TSC reaches by wire. The bench works the far ends through controls. */
export class Lines {
  readonly policy: LinePolicy = {
    awaitsAnswer: false,
    route: (line, number) => [line, number],
    noticesHangUp: true,
    hears: true,
    isHeard: true,
  };
  readonly inUse = new Set<LineParty>();
  /** The lines that may call a radio unit, and the address that stands for each on the air. */
  readonly callers = new Map<string, Address>();

  constructor(private readonly tsc: Tsc) {
    tsc.addControls({
      ...serve(CALL_FROM_LINE, ({ line, to }) =>
        this.callFrom(
          line,
          to.endsWith(`/${ALLI}`) ? { prefix: parseInt(to), ident: ALLI } : parseAddress(to),
        ),
      ),
      ...serve(READ_LINE, ({ line }) => this.on(line).at(-1)?.number ?? LINE_READINGS.idle),
      ...serve(ANSWER_LINE, ({ line }) => this.on(line).forEach((party) => (party.hook = 'off-hook'))),
      ...serve(HANG_UP_LINE, ({ line }) => this.on(line).forEach((party) => this.hangUp(party))),
      ...serve(SEND_LINE_TONE, ({ line, toneHz }) => this.on(line).at(-1)?.sendTone(toneHz)),
      ...serve(LISTEN_TO_LINE, ({ line }) => (this.on(line).at(-1)?.hasHeardRadio ? 'yes' : 'no')),
    });
  }

  /** The called party of a call that goes out on a line. */
  outgoing(address: Address, line: string, number: string): LineParty {
    const [routedLine, dialled] = this.policy.route(line, number);
    return new LineParty(this, routedLine, address, dialled);
  }

  private on(line: string): LineParty[] {
    return [...this.inUse].filter((party) => party.line === line);
  }

  private callFrom(line: string, to: Address): void {
    const address = this.callers.get(line);
    if (!address) throw new NotTested(`The simulated TSC takes no calls from "${line}".`);
    const caller = new LineParty(this, line, address, LINE_READINGS.ringing);
    caller.hook = 'off-hook';
    this.inUse.add(caller);
    this.tsc.clock.spawn(this.setUpFrom(caller, to));
  }

  private *setUpFrom(caller: LineParty, to: Address): Procedure {
    try {
      caller.call = new SimulatedCall(
        this.tsc,
        caller,
        to.ident === ALLI ? everyone(this.tsc, to.prefix) : partyAt(this.tsc, to),
      );
      yield* unless(() => caller.hook === 'on-hook', setUp(caller.call));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      caller.released();
    }
  }

  private hangUp(party: LineParty): void {
    party.released();
    if (!this.policy.noticesHangUp) return;
    party.hook = 'on-hook';
    if (party.call) this.tsc.clock.spawn(this.leave(party.call, party));
  }

  /** 9.1.2.6 b. A call whose GTC is on its way has to be cleared too. */
  private *leave(call: Call, party: LineParty): Procedure {
    yield* until(() => call.connectedS !== Infinity || call.state === 'ended');
    if (call.state === 'connected') this.tsc.policy.partyLeft(call, party);
  }
}

/** A TSC has a line side, and its controls, only once an option has asked for it. */
export const linesOf = perTsc((tsc) => new Lines(tsc));
