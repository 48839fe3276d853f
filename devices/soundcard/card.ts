import type { SoundcardSettings } from '../../src/bench/profile/adapters/soundcard';
import { DEFAULT_DRIVER } from './drivers/driver';
import { Duplex } from './duplex';
import type { OpenLink } from './link';
import { RoundTrip, type CardSetting } from './round-trip';
import { Take } from './take';

/** 128 frames at 48 kHz: about three bits. */
const BLOCKS_PER_S = 375;
/** Fewer would not be enough to check a block against the loopback. */
const LEAST_BLOCK_FRAMES = 32;

/** An open sound card. Its stream runs on between takes. */
export class Card {
  private readonly roundTrip: RoundTrip;

  static async open(settings: SoundcardSettings, openLink: OpenLink): Promise<Card> {
    const {
      driver = DEFAULT_DRIVER,
      outputDevice,
      inputDevice,
      server,
      roundTripMs,
      heartbeat = 0,
    } = settings;
    const sampleRate = settings.sampleRateHz;
    const blockFrames = Math.max(LEAST_BLOCK_FRAMES, Math.round(sampleRate / BLOCKS_PER_S));
    const wires = [settings.loopback, ...settings.lanes];
    const outputs = Math.max(heartbeat, ...wires.map(({ output = 0 }) => output));
    const inputs = Math.max(heartbeat, ...wires.map(({ input }) => input));
    const loopback = { output: settings.loopback.output - 1, input: settings.loopback.input - 1 };
    const config = { driver, outputDevice, inputDevice, server, sampleRate, blockFrames, outputs, inputs };
    const duplex = await Duplex.open({ config, codeChannel: loopback.output }, openLink);
    return new Card(duplex, { sampleRate, blockFrames, loopback, roundTripMs });
  }

  private constructor(
    private readonly duplex: Duplex,
    readonly setting: CardSetting,
  ) {
    this.roundTrip = new RoundTrip(duplex, setting);
  }

  /** Calibrates the round trip, and begins a take at the present moment. */
  async take(): Promise<Take> {
    return Take.begin(this.duplex, this.setting, await this.roundTrip.calibrate());
  }

  close(): Promise<void> {
    return this.duplex.close();
  }
}
