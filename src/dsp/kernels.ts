import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '../package';

/** The functions of assembly/, which says what each does. */
interface Functions {
  fir(tapCount: number, step: number, count: number): void;
  fromS16(count: number): void;
  fromStereoS16(count: number): void;
  findPeaks(count: number, hop: number, length: number, firstBin: number, lastBin: number): void;
  fitTone(count: number, reach: number, frequencyHz: number): number;
  track(
    count: number,
    direction: number,
    origin: number,
    limit: number,
    maxFaded: number,
    samplesPerBit: number,
    tapCount: number,
  ): number;
}

/** With the areas that they work on, which every caller shares. */
interface Kernels extends Functions {
  input: Float32Array;
  taps: Float32Array;
  output: Float32Array;
  bytes: Uint8Array;
  pulses: Float32Array;
  tracker: Float64Array;
  /** The most that one call may take or give. `input` has room for a filter's length besides. */
  maxValues: number;
}

type Exports = Functions & { memory: { buffer: ArrayBuffer } } & Record<
    'INPUT' | 'TAPS' | 'OUTPUT' | 'BYTES' | 'PULSES' | 'TRACKER' | 'MAX_VALUES' | 'MAX_TAPS',
    { value: number }
  >;

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Exports };
};

function load(): Kernels {
  // A checkout can run from source, with no build.
  const builder = join(PACKAGE_ROOT, 'scripts', 'build-kernels.js');
  if (existsSync(builder)) createRequire(builder)(builder);
  const binary = readFileSync(join(PACKAGE_ROOT, 'dist', 'kernels.wasm'));
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(binary));
  const { buffer } = exports.memory;
  const [maxValues, maxTaps] = [exports.MAX_VALUES.value, exports.MAX_TAPS.value];
  return {
    ...exports,
    input: new Float32Array(buffer, exports.INPUT.value, maxValues + 4 * maxTaps),
    taps: new Float32Array(buffer, exports.TAPS.value, maxTaps + 4),
    output: new Float32Array(buffer, exports.OUTPUT.value, maxValues),
    bytes: new Uint8Array(buffer, exports.BYTES.value, 4 * maxValues),
    pulses: new Float32Array(buffer, exports.PULSES.value, 4096),
    tracker: new Float64Array(buffer, exports.TRACKER.value, 13),
    maxValues,
  };
}

/** Loaded at once, since doing so later could make a real-time port late. */
export const kernels = load();
