import type { Adapter, PortRequest } from '../../src/bench/adapter';
import type { Lane, Port } from '../../src/bench/port';
import { adapterSettings } from '../../src/bench/profile/adapter';
import type { SdrSettings } from '../../src/bench/profile/adapters/sdr';
import { Inconclusive } from '../../src/bench/verdict';
import { converterDelay } from '../../src/dsp/channeliser';
import { Flowgraph } from './flowgraph';
import { markerSpan } from './marker';
import { RoundTrip } from './round-trip';
import {
  channeliser,
  checkReceived,
  clips,
  combiner,
  factorFor,
  lanesOf,
  planSpans,
  SEND_SCALE,
  type Span,
  type Spans,
} from './span';
import { SpanStream } from './stream';

const RECEIVE_ONLY = 'Needs to transmit, which the profile does not allow the SDR (adapter.transmit).';
const PACE_S = 0.25;

interface Radio {
  settings: SdrSettings;
  lanes: Lane[];
  stream: SpanStream;
  receive: Span;
  transmitter?: { span: Span; roundTrip: RoundTrip };
}

export const sdr: Adapter = {
  async connect({ profile }) {
    const settings = adapterSettings(profile, 'sdr');
    const { receive, send } = planSpans(profile, settings);
    const marker = send && markerSpan(receive, send);
    const stream = new SpanStream(settings);
    const flowgraph = await join(stream, settings, { receive, send }).catch(async (error: unknown) => {
      await stream.close();
      throw error;
    });
    const transmitter = send && marker && { span: send, roundTrip: new RoundTrip(stream, marker, flowgraph) };
    const radio = { settings, lanes: lanesOf(profile), stream, receive, transmitter };
    return {
      // No radio waits for its samples.
      simulated: settings.lockStep,
      perScenario: false,
      signals: ['iq'],
      controls: {},
      open: (request) => open(radio, request),
      close: async () => void (await Promise.all([flowgraph?.close(), stream.close()])),
    };
  },
};

/** Joins the stream to the flowgraph that the profile names, or else to one of ours, which it returns. */
async function join(stream: SpanStream, settings: SdrSettings, spans: Spans): Promise<Flowgraph | undefined> {
  const sendAt = await stream.started();
  if (settings.receive.socket) return void stream.receiveFrom(settings.receive.socket);
  const flowgraph = new Flowgraph(settings, spans, stream, sendAt);
  stream.receiveFrom(await flowgraph.started());
  return flowgraph;
}

async function open(radio: Radio, { minSampleRate }: PortRequest): Promise<Port> {
  const { settings, stream, transmitter } = radio;
  const factor = factorFor(radio.receive, minSampleRate);
  const split = channeliser(radio.receive, factor);
  const combine = transmitter && combiner(transmitter.span, factor, SEND_SCALE);
  const filterSamples = 2 * converterDelay(factor);
  const roundTripSamples = await begin(radio, split);
  return {
    sampleRate: settings.sampleRateHz / factor,
    lanes: radio.lanes,
    blockSamples: stream.blockSamples / factor,
    leadSamples: transmitter ? Math.round((roundTripSamples + filterSamples) / factor) : 0,
    realTime: !settings.lockStep,
    receiveOnly: transmitter ? undefined : RECEIVE_ONLY,
    async exchange(lanes) {
      const sent = combine?.(lanes);
      if (sent && clips(sent))
        throw new Inconclusive('What the scenario sends is beyond the full scale of the SDR.');
      return split(checkReceived(await stream.exchange(sent)));
    },
    async close() {
      try {
        await (transmitter ? transmitter.roundTrip.confirm() : stream.confirm());
      } finally {
        stream.end();
      }
    },
  };
}

/** Returns the round trip, in samples of the span. */
async function begin(
  { settings, stream, transmitter }: Radio,
  split: (span: Float32Array) => unknown,
): Promise<number> {
  try {
    await stream.begin();
    const roundTripSamples = await transmitter?.roundTrip.set(settings.roundTripMs / 1000);
    // The clock must have seen samples come on time before it can tell of a loss.
    if (!transmitter) await stream.pass(PACE_S);
    // Filters that start in mid carrier click in every lane, so the scenario does not hear their first block.
    split(await stream.exchange());
    return roundTripSamples ?? 0;
  } catch (error) {
    stream.end();
    throw error;
  }
}
