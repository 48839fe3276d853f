export type { BurstEnd, EarlyCodeword, FfskListener, ReceivedCodeword } from './events';
export { FfskModulator, modulate, type FfskShape } from './modulator';
export { FfskReceiver, receiveAll } from './receiver';
export * from './replay';
