/** Adaptive Simpson's rule with extrapolation. It samples both ends, and so cannot step over a jump of a cdf. */
export function simpson(
  f: (u: number) => number,
  start: number,
  width: number,
  a: number,
  m: number,
  b: number,
  tolerance: number,
): number {
  const left = f(start + width / 4);
  const right = f(start + (3 * width) / 4);
  const fine = (width * (a + 4 * left + 2 * m + 4 * right + b)) / 12;
  const change = fine - (width * (a + 4 * m + b)) / 6;
  if (!(Math.abs(change) > tolerance)) return fine + change / 15;
  const half = width / 2;
  return simpson(f, start, half, a, left, m, tolerance) + simpson(f, start + half, half, m, right, b, tolerance);
}
