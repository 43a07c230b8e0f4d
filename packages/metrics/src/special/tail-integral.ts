import { gaussLegendre } from "../numeric/quadrature.js";

/** exp(-40) is below the rounding error of the integral. */
const DEPTH = 40;

/**
 * The shape from which the gamma and beta tails are integrated. Their series and continued fractions need of the order of
 * √shape terms near the centre, while their densities are by then so close to normal that one fixed rule is exact.
 */
export const LARGE_SHAPE = 100;

/**
 * The integral over s > 0 of exp(-slope s - bend(s)), where slope >= 0 and bend(s) is convex and close to
 * curvature s² / 2. Every term is positive, so the error is relative however far out the tail begins.
 */
export function tailIntegral(slope: number, curvature: number, bend: (s: number) => number): number {
  let end = DEPTH / (slope / 2 + Math.hypot(slope / 2, Math.sqrt((DEPTH / 2) * curvature)));
  // By convexity, stretching the range by the shortfall deepens it by at least as much.
  end *= Math.max(1, DEPTH / (slope * end + bend(end)));
  const integrand = (s: number): number => Math.exp(-slope * s - bend(s));
  return gaussLegendre(integrand, 0, 0.4 * end, undefined) + gaussLegendre(integrand, 0.4 * end, end, undefined);
}
