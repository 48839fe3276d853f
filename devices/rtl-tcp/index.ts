import type { Adapter, PortRequest } from '../../src/bench/adapter';
import type { Lane, Port } from '../../src/bench/port';
import { adapterSettings } from '../../src/bench/profile/adapter';
import type { RtlTcpSettings } from '../../src/bench/profile/adapters/sdr';
import { channeliser, checkReceived, factorFor, lanesOf, planSpan, type Span } from '../sdr/span';
import { Dongle } from './dongle';

const BLOCK_S = 0.01;

export const rtlTcp: Adapter = {
  connect({ profile }) {
    const settings = adapterSettings(profile, 'rtl-tcp');
    const span = planSpan(profile, 'receive', settings.receive, settings.sampleRateHz);
    return {
      simulated: false,
      perScenario: false,
      signals: ['iq'],
      controls: {},
      open: (request) => open(settings, span, lanesOf(profile), request),
      close: () => undefined,
    };
  },
};

/** Each scenario has a TCP connection of its own, so that nothing piles up in the server between them. */
async function open(
  settings: RtlTcpSettings,
  span: Span,
  lanes: Lane[],
  request: PortRequest,
): Promise<Port> {
  const factor = factorFor(span, request.minSampleRate);
  const split = channeliser(span, factor);
  const block = new Float32Array(2 * Math.round(BLOCK_S * span.sampleRate));
  const dongle = await Dongle.tuned(settings, span.centreHz);
  return {
    sampleRate: span.sampleRate / factor,
    lanes,
    blockSamples: block.length / 2 / factor,
    leadSamples: 0,
    realTime: true,
    receiveOnly: 'Needs to transmit, which rtl_tcp cannot.',
    exchange: async () => split(checkReceived(await dongle.read(block))),
    close: () => dongle.confirm().finally(() => dongle.close()),
  };
}
