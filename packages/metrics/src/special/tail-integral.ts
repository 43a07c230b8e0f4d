/** The lower half of the 32-point Gauss-Legendre rule on [0, 1]; the upper half mirrors it. */
const NODES = [
  0.0013680690752592183, 0.007194244227365833, 0.017618872206246784, 0.03254696203113015, 0.05183942211697394,
  0.07531619313371501, 0.1027581020160288, 0.13390894062985517, 0.1684778665348924, 0.20614212137961885,
  0.2465500455338853, 0.2893243619346823, 0.33406569885893617, 0.38035631887393145, 0.42776401920860174,
  0.4758461671561308,
];
const WEIGHTS = [
  0.003509305004735048, 0.008137197365452835, 0.01269603265463103, 0.017136931456510716, 0.02141794901111334,
  0.025499029631188087, 0.029342046739267772, 0.032911111388180925, 0.03617289705442425, 0.039096947893535156,
  0.041655962113473374, 0.043826046502201906, 0.045586939347881945, 0.04692219954040228, 0.04781936003963743,
  0.0482700442573639,
];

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
  let total = 0;
  for (let i = 0; i < NODES.length; i++) {
    const near = end * NODES[i];
    const far = end - near;
    total += WEIGHTS[i] * (Math.exp(-slope * near - bend(near)) + Math.exp(-slope * far - bend(far)));
  }
  return end * total;
}
