// The inner loops of signal processing, in AssemblyScript with SIMD. src/dsp/kernels.ts loads them.
export { BYTES, INPUT, MAX_TAPS, MAX_VALUES, OUTPUT, TAPS } from './memory';
export { fir } from './fir';
export { fromS16, fromStereoS16 } from './pcm';
export { findPeaks } from './peaks';
export { fitTone } from './tone-fit';
export { PULSES, track, TRACKER } from './tracker';
