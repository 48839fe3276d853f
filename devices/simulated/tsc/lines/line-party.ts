import type { Address } from '../../../../src/codec/mpt1327';
import { BASEBAND_RATE } from '../../baseband';
import type { Call, Party, Site } from '../model';
import { type Procedure, until } from '../procedure';
import { abandoned } from '../requests/refusal';

const TONE = { level: 0.5, durationS: 0.8 };
const AUDIBLE_LEVEL = 0.05;

/** The telephone or line unit at the far end of one call. */
export class LineParty implements Party {
  readonly kind = 'line';
  sites: Site[] = [];
  call?: Call;
  hook: 'ringing' | 'off-hook' | 'on-hook' = 'ringing';
  hasHeardRadio = false;
  private tone = { hz: 0, samplesLeft: 0 };

  constructor(
    private readonly lines: { policy: LinePolicy; inUse: Set<LineParty> },
    readonly line: string,
    readonly address: Address,
    /** What the TSC dials on the line. */
    readonly number: string,
  ) {}

  *alert(call: Call): Procedure {
    this.call = call;
    this.lines.inUse.add(this);
    if (!this.lines.policy.awaitsAnswer) return;
    if (call.transaction?.request.name === 'RQS') yield* call.transaction.acknowledge('ACKI', 0);
    yield* until(() => this.hook !== 'ringing');
    if (this.hook === 'on-hook') throw abandoned();
  }

  joined(call: Call): void {
    this.call = call;
  }

  sendTone(hz: number): void {
    this.tone = { hz, samplesLeft: TONE.durationS * BASEBAND_RATE };
  }

  speak(mix: Float32Array): boolean {
    const { tone } = this;
    if (tone.samplesLeft <= 0 || this.hook !== 'off-hook' || !this.lines.policy.isHeard) return false;
    for (let index = 0; index < mix.length; index++) {
      mix[index] += TONE.level * Math.sin((2 * Math.PI * tone.hz * tone.samplesLeft--) / BASEBAND_RATE);
    }
    return true;
  }

  listen(mix: Float32Array): void {
    if (this.tone.samplesLeft > 0 || this.hook !== 'off-hook' || !this.lines.policy.hears) return;
    // The last block of its own tone is no proof that a radio was heard.
    const isOwnTone = this.tone.hz !== 0;
    this.tone.hz = 0;
    this.hasHeardRadio ||= !isOwnTone && mix.some((sample) => Math.abs(sample) > AUDIBLE_LEVEL);
  }

  released(): void {
    this.lines.inUse.delete(this);
  }
}

/** What variations may change on the line side. */
export interface LinePolicy {
  /** Whether the channel waits until the telephone has been answered (9.1.1.6). */
  awaitsAnswer: boolean;
  /** The line that a call goes out on and the digits that are dialled, given those that it should have. */
  route: (line: string, number: string) => [line: string, number: string];
  noticesHangUp: boolean;
  /** Whether speech passes to the line, and from it. */
  hears: boolean;
  isHeard: boolean;
}
