import { audioPort } from '../../../../devices/simulated/tsc/audio-port';
import { buildTsc } from '../../../../devices/simulated/tsc/connect';
import { TSC_VARIATIONS } from '../../../../devices/simulated/tsc/facilities/variations';
import { loadProfile } from '../../../../src/bench/profile/load';
import { burstBits, decode, encode, matches, message, SYNC, SYNT } from '../../../../src/codec/mpt1327';
import { FfskModulator, FfskReceiver } from '../../../../src/dsp/ffsk';

const SAMPLES_PER_BIT = 8;
export const PFIX = 10;

/** Drives the simulated TSC through its samples, with no protocol of its own, so that it owes nothing to the tester. */
export class ScriptedBench {
  readonly tsc;
  /** What the TSC sent, with `start` and `end` in bits. */
  readonly log = [];
  /** Idents that answer AHY and AHYX. */
  readonly present = new Set();
  /** The energy received on each lane. */
  readonly energy;
  private readonly port;
  private readonly modulators;
  private readonly receivers;
  private sample = 0;

  constructor(variations: string[] = []) {
    const profile = loadProfile('devices/simulated/tsc.yaml');
    profile.trunking.options = {};
    for (const { name, declare } of TSC_VARIATIONS) if (variations.includes(name)) declare?.(profile);
    this.tsc = buildTsc({ profile, variations });
    this.port = audioPort(this.tsc);
    this.energy = this.tsc.chans.map(() => 0);
    this.modulators = this.tsc.chans.map(() => new FfskModulator(this.port.sampleRate));
    this.receivers = this.tsc.chans.map(
      (chan) => new FfskReceiver(this.port.sampleRate, { codeword: (word) => this.hear(chan, word) }),
    );
  }

  get nowBits() {
    return this.sample / SAMPLES_PER_BIT;
  }

  run(seconds: number) {
    for (const end = this.sample + seconds * this.port.sampleRate; this.sample < end;) {
      const sent = this.modulators.map((modulator) => {
        const block = new Float32Array(this.port.blockSamples);
        modulator.addTo(block, this.sample);
        return block;
      });
      this.sample += this.port.blockSamples;
      this.port.exchange(sent).forEach((block, lane) => {
        this.energy[lane] += block.reduce((sum, value) => sum + value * value, 0);
        this.receivers[lane].push(block);
      });
    }
    return this;
  }

  sent(name, fields = {}) {
    return this.log.filter((entry) => matches(entry, { name, fields }));
  }

  transmit(chan, bits, atBit = this.nowBits) {
    this.modulators[this.tsc.chans.indexOf(chan)].send(bits, atBit * SAMPLES_PER_BIT);
  }

  /** Sends in a coming slot, and returns the bit at which that slot ends. */
  request(name, fields, preambleBit = 36) {
    if (this.log.length === 0) this.run(0.3);
    const ccsc = this.sent('CCSC').at(-1);
    const slot = ccsc.start + 128 * Math.ceil((this.nowBits - ccsc.start) / 128);
    this.transmit(
      ccsc.chan,
      burstBits(SYNC, [[encode(message(name, { PFIX, ...fields }))]]),
      slot + preambleBit,
    );
    return slot + 128;
  }

  call(IDENT2, IDENT1) {
    this.present.add(IDENT1).add(IDENT2);
    this.request('RQS', { IDENT1, IDENT2, LEVEL: 1 });
    return this.run(1.5).sent('GTC', { IDENT1, IDENT2 }).at(-1)?.fields.CHAN;
  }

  disconnect(chan, IDENT1, CHAN = chan) {
    const maint = encode(message('MAINT', { PFIX, IDENT1, CHAN, OPER: 3 }));
    this.transmit(chan, burstBits(SYNT, [[maint], [maint], [maint]]));
    return this.run(1.5);
  }

  private hear(chan, { value, status, startSample, endSample }) {
    if (status !== 'valid') return;
    const [start, end] = [startSample, endSample].map((sample) => Math.round(sample / SAMPLES_PER_BIT));
    const { name, fields } = decode(value, 'forward');
    this.log.push({ name, fields, chan, start, end });
    if (name !== 'AHY' && name !== 'AHYX') return;
    const { IDENT1, IDENT2, POINT } = fields;
    if (!this.present.has(POINT ? IDENT2 : IDENT1)) return;
    const reply = message('ACK', { PFIX, IDENT1, IDENT2, QUAL: name === 'AHYX' ? 1 : 0 });
    this.transmit(chan, burstBits(SYNC, [[encode(reply)]]), end + 36);
  }
}
