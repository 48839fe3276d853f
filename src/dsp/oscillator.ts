/** A sine wave that starts at phase 0. Its phase is continuous when `hz` is changed. */
export class Oscillator {
  private phase = 0;

  constructor(
    private readonly sampleRate: number,
    public hz: number,
  ) {}

  add(out: Float32Array, amplitude: number): void {
    const step = (2 * Math.PI * this.hz) / this.sampleRate;
    const twiceCosine = 2 * Math.cos(step);
    let previous = amplitude * Math.sin(this.phase - step);
    let present = amplitude * Math.sin(this.phase);
    for (let index = 0; index < out.length; index++) {
      out[index] += present;
      const next = twiceCosine * present - previous;
      previous = present;
      present = next;
    }
    this.phase = (this.phase + step * out.length) % (2 * Math.PI);
  }
}

export function tone(sampleRate: number, hz: number, amplitude: number, durationS: number): Float32Array {
  const samples = new Float32Array(Math.round(durationS * sampleRate));
  new Oscillator(sampleRate, hz).add(samples, amplitude);
  return samples;
}

/** Moves IQ up in frequency. */
export class FrequencyShifter {
  private phase = 0;

  constructor(private readonly sampleRate: number) {}

  shift(iq: Float32Array, hz: number): void {
    const step = (2 * Math.PI * hz) / this.sampleRate;
    const [stepI, stepQ] = [Math.cos(step), Math.sin(step)];
    let turnI = Math.cos(this.phase);
    let turnQ = Math.sin(this.phase);
    for (let index = 0; index < iq.length; index += 2) {
      const i = iq[index];
      const q = iq[index + 1];
      iq[index] = i * turnI - q * turnQ;
      iq[index + 1] = i * turnQ + q * turnI;
      const nextI = turnI * stepI - turnQ * stepQ;
      turnQ = turnI * stepQ + turnQ * stepI;
      turnI = nextI;
    }
    this.phase = (this.phase + (step * iq.length) / 2) % (2 * Math.PI);
  }
}
