// Exact integrals for a cdf that is linear between its thresholds. What probability is left lies on the first and the last.

import { differenceOver } from "../numeric/overflow.js";

/** The mean square of a quantity that changes linearly from a to b. */
function meanSquare(a: number, b: number): number {
  return (a * a + a * b + b * b) / 3;
}

/** The integral of something with the given mean, even if the interval's width is too large for a double. */
function integral(mean: number, from: number, to: number): number {
  return 2 * (mean * differenceOver(to, from, 2));
}

/** The integral of (F(z) - 1{y <= z})² over the whole line, where F is `p` at the ascending `points`. */
export function linearCrps(y: number, p: Float64Array, points: Float64Array): number {
  let total = Math.max(points[0] - y, y - points[points.length - 1], 0);
  for (let i = 1; i < points.length; i++) {
    const from = points[i - 1];
    const to = points[i];
    if (y >= to) total += integral(meanSquare(p[i - 1], p[i]), from, to);
    else if (y <= from) total += integral(meanSquare(1 - p[i - 1], 1 - p[i]), from, to);
    else {
      const atY = p[i - 1] + (p[i] - p[i - 1]) * (differenceOver(y, from, 2) / differenceOver(to, from, 2));
      total += integral(meanSquare(p[i - 1], atY), from, y) + integral(meanSquare(1 - atY, 1 - p[i]), y, to);
    }
  }
  return total;
}

/** The integral of F (1 - F), which is the mean of `linearCrps` if the forecast is right. */
export function expectedLinearCrps(p: Float64Array, points: Float64Array): number {
  let total = 0;
  for (let i = 1; i < points.length; i++) {
    const a = p[i - 1];
    const b = p[i];
    const mean = (a * (1 - a) + b * (1 - b)) / 2 + (b - a) ** 2 / 6;
    total += integral(Math.max(mean, 0), points[i - 1], points[i]);
  }
  return total;
}
