import { logAdd } from "../numeric/arithmetic.js";
import { differenceOver } from "../numeric/overflow.js";
import { logNormalTail } from "../special/mills.js";
import { LOG_SQRT_TWO_PI } from "../special/normal.js";

/** ln P(a < Z < b). The caller gives the width b - a, whose digits a subtraction here could lose. */
function logBetween(a: number, b: number, width: number): number {
  if (a + b < 0) return logBetween(-b, -a, width);
  const middle = a + width / 2;
  // The tails beyond the ends of a narrow interval cancel, so its mass is the midpoint rule's, with the next term.
  if (width * (1 + middle) < 1e-3)
    return (
      Math.log(width * (1 + (width * width * (middle * middle - 1)) / 24)) - 0.5 * middle * middle - LOG_SQRT_TWO_PI
    );
  const near = logNormalTail(a);
  return near === -Infinity ? near : near + Math.log(-Math.expm1(logNormalTail(b) - near));
}

/** ln of the mass that the Gaussian kernel density estimate of the draws `x` has between two bounds. */
export function logKernelMass(x: Float64Array, bandwidth: number, lower: number, upper: number): number {
  if (lower === upper) return -Infinity;
  const width = differenceOver(upper, lower, bandwidth);
  let total = -Infinity;
  for (let i = 0; i < x.length; i++) {
    const a = lower === -Infinity ? lower : differenceOver(lower, x[i], bandwidth);
    const b = upper === Infinity ? upper : differenceOver(upper, x[i], bandwidth);
    total = logAdd(total, logBetween(a, b, width));
  }
  return total - Math.log(x.length);
}
