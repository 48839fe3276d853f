import { BASEBAND_BLOCK, type BasebandLane } from '../../baseband';
import type { Call } from '../model';

/** Joins everyone in a call. The transmitters are keyed only while somebody speaks. */
export class SpeechPath {
  private readonly mix = new Float32Array(BASEBAND_BLOCK);
  private isActive = false;

  constructor(private readonly call: Call) {}

  /** Call once in each block. */
  gather(): void {
    const { call, mix } = this;
    if (this.isActive) mix.fill(0);
    this.isActive = false;
    if (call.state !== 'connected') return;
    for (const { received } of call.channels) this.isActive = received.addTo(mix) || this.isActive;
    for (const party of call.parties) {
      if (!party.speak?.(mix)) continue;
      this.isActive = true;
      call.lastActivityS = call.tsc.clock.nowS;
    }
    if (this.isActive) for (const party of call.parties) party.listen?.(mix);
  }

  fill(lane: BasebandLane): void {
    if (!this.isActive || !this.call.tsc.policy.carriesSpeech(this.call)) return;
    lane.carrier = true;
    lane.audio.set(this.mix);
  }
}
