// An adapter for a model of a talk-through repeater. Yours would reach a library, an instrument or a network here.

import type { AdapterContext, Connection, Port } from 'mpt-conformance';

const BLOCK_SAMPLES = 80;

export function connect({ profile }: AdapterContext): Connection {
  const options = profile.adapter?.type === 'module' ? profile.adapter.options : {};
  const gain = Number(options.gain ?? 1);
  let talkThrough = false;

  const port: Port = {
    sampleRate: 8000,
    lanes: [{ role: 'air', signal: 'audio' }],
    blockSamples: BLOCK_SAMPLES,
    leadSamples: 0,
    realTime: false,
    exchange: ([heard]) => [heard.map((sample) => (talkThrough ? gain * sample : 0))],
  };

  return {
    simulated: true,
    perScenario: true,
    signals: ['audio'],
    controls: { 'talk-through': ({ on }) => void (talkThrough = on === true) },
    open: () => port,
    close: () => undefined,
  };
}
