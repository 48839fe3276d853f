import { silentBlock, type Block, type Lane, type Port } from '../../src/bench/port';
import type { SoundcardSettings } from '../../src/bench/profile/adapters/soundcard';
import type { Profile } from '../../src/bench/profile/schema';
import { declaredChans } from '../../src/bench/profile/trunking';
import { NotTested } from '../../src/bench/verdict';
import type { Card } from './card';
import { awaitHeartbeat, isBeating } from './heartbeat';

/** The lanes that the profile wires, in its order. */
export function wiredLanes({ lanes }: SoundcardSettings, profile: Profile): Lane[] {
  const declared = profile.device.kind === 'tsc' ? declaredChans(profile.trunking) : [];
  const unnamed = declared.filter((chan) => !lanes.some((lane) => lane.chan === chan));
  return lanes.map(({ role, chan }) => ({
    role,
    signal: 'audio',
    chan: role === 'air' ? (chan ?? unnamed.shift()) : undefined,
  }));
}

/** The wired lanes, and after them a `return` lane: the first of them as it came back through the loopback. */
export async function openPort(card: Card, settings: SoundcardSettings, wired: Lane[]): Promise<Port> {
  const { heartbeat, lanes: wires } = settings;
  const { sampleRate, blockFrames: blockSamples, loopback } = card.setting;
  if (heartbeat) await awaitHeartbeat(card, heartbeat);
  const take = await card.take();
  const heard = silentBlock({ lanes: wired, blockSamples });
  const beat = new Float32Array(blockSamples);
  const inputs = new Map(wires.map(({ input }, lane) => [input - 1, heard[lane]]));
  if (heartbeat) inputs.set(heartbeat - 1, beat);
  const echoed = wired[0].role === 'air' && wires[0].output !== undefined;
  const received = echoed ? [...heard, take.echo] : heard;

  async function exchange(sent: Block): Promise<Block> {
    const outputs = outputsOf(sent, settings).set(loopback.output, sent[0]);
    await take.exchange(outputs, inputs);
    if (heartbeat && !isBeating(beat)) throw take.trouble('the served device was lost, or fell behind,');
    return received;
  }

  const listensOnly = wires.every(({ output }) => output === undefined);
  return {
    sampleRate,
    blockSamples,
    lanes: echoed ? [...wired, { ...wired[0], role: 'return' }] : wired,
    leadSamples: take.timeline.leadFrames,
    realTime: true,
    receiveOnly: listensOnly ? 'Needs to send, and no lane of the sound card has an output.' : undefined,
    exchange,
    close: () => take.end(),
  };
}

function outputsOf(sent: Block, { lanes }: SoundcardSettings): Map<number, Float32Array> {
  const outputs = new Map<number, Float32Array>();
  lanes.forEach(({ output, outputGainDb }, lane) => {
    if (sent[lane].every((value) => value === 0)) return;
    if (output === undefined) throw new NotTested(`Needs to send on lane ${lane + 1}, which has no output.`);
    const gain = 10 ** (outputGainDb / 20);
    outputs.set(
      output - 1,
      sent[lane].map((value) => gain * value),
    );
  });
  return outputs;
}
