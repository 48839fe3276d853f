function besselI0(x: number): number {
  let sum = 1;
  for (let order = 1, term = 1; term > 1e-12; order++) sum += term *= (x / (2 * order)) ** 2;
  return sum;
}

/** The Kaiser window, unscaled, at `position` from -1 to 1. */
export function kaiser(beta: number, position: number): number {
  return besselI0(beta * Math.sqrt(1 - position ** 2));
}
