/** Cucumber cannot be stopped from outside. While this holds a reason, each remaining scenario skips itself. */
export const halted: { reason?: Error } = {};
