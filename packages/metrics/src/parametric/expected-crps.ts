import { simpson } from "../numeric/simpson.js";
import type { Law } from "./law.js";

/** What the expected CRPS needs of a distribution. */
export type Scorable = Pick<Law, "mean" | "crps" | "cdf" | "quantile">;

/** A tail of this mass is left out, unless it is so long that the result would lose more than four digits. */
const NEGLIGIBLE = 1e-18;
const CANCELLATION = 1e4;

/** A tail is integrated out to e^REACH times the distribution's width. */
const REACH = 60;

/**
 * The integral of F (1 - F), which is E|X - X'| / 2 (Unger 1985, equation 6). At any y it equals
 * mean - y - CRPS(y) + 2 ∫ F, with the integral taken up to y. Far enough to the left that integral vanishes, so only
 * a long lower tail needs quadrature, and no upper tail does: 1 - F would have no digits there.
 */
export function expectedCrps(law: Scorable): number {
  const { crps, cdf, quantile } = law;
  const mean = law.mean();
  if (!Number.isFinite(mean)) return Infinity;
  const far = quantile(NEGLIGIBLE);
  const direct = mean - far - crps(far);
  if (Number.isFinite(direct) && mean - far <= CANCELLATION * direct) return direct;
  const median = quantile(0.5);
  const uncertainty = crps(median);
  const width = uncertainty + Math.abs(mean - median);
  if (!(width > 0)) return width;
  // Points near the median are rounded to its last place, which limits the accuracy that can be asked for.
  const tolerance = 1e-13 + (Number.EPSILON * Math.abs(median)) / width;
  const tail = integrateTail((distance) => cdf(median - width * distance), tolerance);
  return Math.max(mean - median - uncertainty + 2 * width * tail, uncertainty);
}

/** The integral from 0 to infinity of a decreasing function, over u = ln(1 + distance), where a power law decays exponentially. */
function integrateTail(tail: (distance: number) => number, tolerance: number): number {
  const f = (u: number): number => tail(Math.expm1(u)) * Math.exp(u);
  let total = 0;
  for (let u = 0; u < REACH; u++) total += simpson(f, u, 1, f(u), f(u + 0.5), f(u + 1), tolerance);
  const last = f(REACH);
  const decay = Math.log(f(REACH - 10) / last) / 10;
  return last > 0 && decay > 0 ? total + last / decay : total;
}
