import { BASEBAND_RATE } from '../../baseband';
import { traitsOf } from '../../traits';
import type { Decoder, SignallingFactory } from '../signalling';
import { FfskDecoder } from './decoder';
import { ffskEncoder } from './encoder';
import { REFERENCE_FFSK, type FfskTraits } from './traits';
import { FFSK_VARIATIONS } from './variations';

const PHANTOM = '800000000000';

/** A decoder whose display shows, at a steady rate, what it did not hear. */
function unreliable(decoder: Decoder, { falsePerHour, wrongPercent }: FfskTraits): Decoder {
  let phantomsDue = 0;
  let mistakesDue = 0;
  return {
    hear(audio, carrier) {
      decoder.hear(audio, carrier);
      phantomsDue += (falsePerHour * audio.length) / BASEBAND_RATE / 3600;
    },
    read() {
      const shown = decoder.read().map((message) => {
        mistakesDue += wrongPercent / 100;
        if (mistakesDue < 1) return message;
        mistakesDue--;
        return PHANTOM;
      });
      for (; phantomsDue >= 1; phantomsDue--) shown.push(PHANTOM);
      return shown;
    },
  };
}

/** A decoder whose display takes time to show. */
function sluggish(decoder: Decoder, { displayS }: FfskTraits): Decoder {
  if (displayS === 0) return decoder;
  const due: { atS: number; message: string }[] = [];
  let nowS = 0;
  return {
    hear(audio, carrier) {
      nowS += audio.length / BASEBAND_RATE;
      decoder.hear(audio, carrier);
      due.push(...decoder.read().map((message) => ({ atS: nowS + displayS, message })));
    },
    read: () => due.splice(0, due.filter(({ atS }) => atS <= nowS).length).map(({ message }) => message),
  };
}

export const ffsk: SignallingFactory = (radio) => {
  const traits = (): FfskTraits =>
    traitsOf(REFERENCE_FFSK, FFSK_VARIATIONS, radio.variations, radio.state.extreme);
  return {
    encoder: (signal, setting) => ffskEncoder(radio, traits(), signal, setting),
    decoder: (system) =>
      system === 'ffsk' ? unreliable(sluggish(new FfskDecoder(traits()), traits()), traits()) : undefined,
  };
};
