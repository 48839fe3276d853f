// A kernel keeps nothing between calls. The caller copies into these areas, and out of them.

export const MAX_VALUES: i32 = 1 << 15;
export const MAX_TAPS: i32 = 1 << 13;

// A kernel works on whole vectors, and may reach some way past the values that it was asked for.
export const INPUT: usize = memory.data(4 * (MAX_VALUES + 4 * MAX_TAPS), 16);
export const TAPS: usize = memory.data(4 * MAX_TAPS + 16, 16);
export const OUTPUT: usize = memory.data(4 * MAX_VALUES + 256, 16);
export const BYTES: usize = memory.data(4 * MAX_VALUES + 16, 16);
