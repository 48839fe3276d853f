import { setFlagsFromString } from 'node:v8';

/**
 * Judging recorded audio runs a thousand functions for a moment each, and V8's optimiser would spend a third of the CPU
 * time on them. This has it inline less and wait longer. It would slow IQ and simulations, whose loops run long.
 */
export function optimiseSparingly(): void {
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=100');
  // Later versions have no such flag, and would complain of it.
  if (process.versions.node.startsWith('20.')) setFlagsFromString('--interrupt-budget=200000');
}
