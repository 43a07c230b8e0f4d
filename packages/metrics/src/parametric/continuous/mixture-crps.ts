import { INVERSE_SQRT_PI, normalDistance } from "../../special/normal.js";
import { areaBelowZero } from "./mixture-area.js";

/** Up to this many components, the sum over all pairs is the quicker. */
const FEW = 200;

/** E|N(mean, sd²)|. */
function meanDistance(mean: number, sd: number): number {
  return Math.abs(mean) >= 9 * sd ? Math.abs(mean) : sd * normalDistance(mean / sd);
}

/** E|X - y| - E|X - X'| / 2; NaN if over three digits cancel. */
function byPairs(y: number, m: Float64Array, s: Float64Array, w: Float64Array): number {
  let error = 0;
  let spread = 0;
  for (let i = 0; i < m.length; i++) {
    error += w[i] * meanDistance(y - m[i], s[i]);
    let row = w[i] * s[i] * INVERSE_SQRT_PI;
    for (let j = 0; j < i; j++) row += w[j] * meanDistance(m[i] - m[j], Math.sqrt(s[i] * s[i] + s[j] * s[j]));
    spread += w[i] * row;
  }
  // Below 1e-140, the squares of the sds may have underflowed.
  return error - spread > 1e-3 * error && error > 1e-140 ? error - spread : NaN;
}

/** The CRPS of a normal mixture with finite means `m`, sds `s` of 0 or more, and weights `w` that total 1. */
export function mixtureCrps(y: number, m: Float64Array, s: Float64Array, w: Float64Array): number {
  if (!Number.isFinite(y)) return Infinity;
  const exact = m.length <= FEW ? byPairs(y, m, s, w) : NaN;
  if (!Number.isNaN(exact)) return exact;
  const centred = m.map((mean) => mean - y);
  const mirrored = m.map((mean) => y - mean);
  return areaBelowZero(centred, s, w) + areaBelowZero(mirrored, s, w);
}
