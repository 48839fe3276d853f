import type { Block, Port } from '../../src/bench/port';
import type { PttSettings } from '../../src/bench/profile/controls';
import type { Line } from './keeper';
import { Lines } from './lines';

/** Keys one of the bench's own transmitters around whatever is sent on its lane. */
export class Ptt {
  private readonly lines: Lines;
  private readonly line: Line;

  constructor(
    private readonly settings: PttSettings,
    private readonly lane: number,
    folder: string,
  ) {
    if ('rigctld' in settings) throw new Error('PTT by rigctld is not served');
    this.lines = Lines.hold('serial' in settings ? { serial: settings.serial } : { ...settings, folder });
    this.line = 'serial' in settings ? settings.line : 'rts';
  }

  get ready(): Promise<void> {
    return this.lines.ready;
  }

  /** The same port, with keying. A line that cannot be switched breaks it. */
  around(port: Port): Port {
    const wanted = this.schedule(port);
    let keyed = false;
    let switched = Promise.resolve();
    let broken: { error: unknown } | undefined;
    const key = (on: boolean): void => {
      if (on !== keyed)
        switched = this.lines.set(this.line, on).catch((error) => void (broken ??= { error }));
      keyed = on;
    };
    return {
      ...port,
      exchange: async (sent) => {
        try {
          if (broken) throw broken.error;
          key(wanted(sent));
          return await port.exchange(sent);
        } catch (error) {
          key(false);
          throw error;
        }
      },
      close: async () => {
        try {
          await port.close?.();
        } finally {
          key(false);
          await switched;
        }
        if (broken) throw broken.error;
      },
    };
  }

  close(): Promise<void> {
    return this.lines.release();
  }

  /** Takes each block as it is sent, a round trip ahead, and says whether the transmitter must be on now. */
  private schedule({ sampleRate, blockSamples, leadSamples }: Port): (sent: Block) => boolean {
    const [early, late] = [this.settings.leadMs, this.settings.tailMs].map((ms) => (ms * sampleRate) / 1000);
    const spans: { from: number; to: number }[] = [];
    let now = -blockSamples;
    return (sent) => {
      now += blockSamples;
      if (sent[this.lane].some((value) => value !== 0)) {
        spans.push({ from: now + leadSamples - early, to: now + leadSamples + blockSamples + late });
      }
      while (spans.length > 0 && spans[0].to <= now) spans.shift();
      return spans.length > 0 && spans[0].from < now + blockSamples;
    };
  }
}
