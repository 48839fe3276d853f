import type { AdapterContext, Connection } from '../../../src/bench/adapter';
import { openFrontEnd } from '../rf/front-end';
import { Radio } from './radio';

export function connectRadio(context: AdapterContext): Connection {
  const radio = new Radio(context);
  return {
    simulated: true,
    perScenario: true,
    signals: ['audio', 'iq'],
    controls: radio.controls,
    open: (request) => openFrontEnd(radio, request),
    close: () => undefined,
  };
}
