/** 30 dB below full scale. */
const AMPLITUDE = 1 / 32;

/** What the loopback output carries in a frame. It is white and does not repeat, so any piece of it tells the time. */
export function timingCode(frame: number): number {
  let hash = Math.imul(frame ^ (frame >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash < 0 ? -AMPLITUDE : AMPLITUDE;
}

export function timingCodeFrom(frame: number, count: number): Float32Array {
  const code = new Float32Array(count);
  for (let index = 0; index < count; index++) code[index] = timingCode(frame + index);
  return code;
}

const MATCH_FRAMES = 1024;
/** Eight standard deviations of chance. Filters that smear the code may leave little over 0.3. */
const LEAST_CORRELATION = 0.25;
/** How far a filter's ringing may lie from its peak. */
const RINGING_FRAMES = 64;

/** The output frame, between `earliest` and `latest`, whose code `heard` begins with. */
export function findTimingCode(heard: Float32Array, earliest: number, latest: number): number | undefined {
  const piece = heard.slice(0, MATCH_FRAMES);
  const mean = piece.reduce((sum, value) => sum + value, 0) / MATCH_FRAMES;
  piece.forEach((value, index) => (piece[index] = value - mean));
  const size = Math.hypot(...piece) * AMPLITUDE * Math.sqrt(MATCH_FRAMES);
  const code = timingCodeFrom(earliest, latest - earliest + MATCH_FRAMES);
  let best = LEAST_CORRELATION * size;
  let found: number | undefined;
  for (
    let at = latest - earliest;
    at >= (found === undefined ? 0 : Math.max(0, found - RINGING_FRAMES));
    at--
  ) {
    let sum = 0;
    for (let index = 0; index < MATCH_FRAMES; index++) sum += piece[index] * code[at + index];
    if (Math.abs(sum) > best) [best, found] = [Math.abs(sum), at];
  }
  return found === undefined ? undefined : earliest + found;
}
