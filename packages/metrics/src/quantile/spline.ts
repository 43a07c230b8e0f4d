// A monotone cubic Hermite spline (Fritsch and Carlson 1980). Each segment is scaled to the unit square, where alpha and
// beta are its slopes at 0 and 1.

/** The height of a segment at t, from 0 to 1. */
export function hermite(t: number, alpha: number, beta: number): number {
  return t * (alpha + t * (3 - 2 * alpha - beta + t * (alpha + beta - 2)));
}

/** Where a segment reaches a height, by Newton's method within a bracket. */
export function inverseHermite(height: number, alpha: number, beta: number): number {
  let low = 0;
  let high = 1;
  let t = height;
  for (let step = 0; step < 100; step++) {
    const miss = hermite(t, alpha, beta) - height;
    if (Math.abs(miss) <= Number.EPSILON * height) break;
    if (miss < 0) low = t;
    else high = t;
    const newton = t - miss / (alpha + t * (6 - 4 * alpha - 2 * beta + 3 * t * (alpha + beta - 2)));
    const next = newton > low && newton < high ? newton : (low + high) / 2;
    if (next === t) break;
    t = next;
  }
  return t;
}

/**
 * The slope at each knot, from the positive secants of two or more segments. An inner slope is the mean of its secants,
 * and an end slope that is not given is the next one. Slopes that could make a segment fall are then scaled down.
 */
export function monotoneSlopes(secants: Float64Array, first?: number, last?: number): Float64Array {
  const count = secants.length;
  const slopes = new Float64Array(count + 1);
  for (let k = 1; k < count; k++) slopes[k] = (secants[k - 1] + secants[k]) / 2;
  slopes[0] = first ?? slopes[1];
  slopes[count] = last ?? slopes[count - 1];
  for (let k = 0; k < count; k++) {
    const radius = Math.hypot(slopes[k] / secants[k], slopes[k + 1] / secants[k]);
    if (radius <= 3) continue;
    slopes[k] *= 3 / radius;
    slopes[k + 1] *= 3 / radius;
  }
  return slopes;
}
