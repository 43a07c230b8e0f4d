import type { Integrand, Truncation } from "./truncation.js";

// In logarithms, since a heavy tail's density underflows where its product with the offset still counts.
const weigh = (offset: number, { base, mode, total }: Truncation, order: number): number =>
  Math.exp(base.logRatio(mode, offset) + order * Math.log(Math.abs(offset) / total));
const first: Integrand = (offset, truncation) => weigh(offset, truncation, 1);
const second: Integrand = (offset, truncation) => weigh(offset, truncation, 2);

/** The part of E|offset|^order on one side. Far enough out, an unbounded heavy tail is a pure power, with a known integral. */
function side(truncation: Truncation, bound: number, order: 1 | 2): number {
  const { base, mode, total } = truncation;
  const unbounded = !Number.isFinite(bound);
  if (unbounded && base.tailIndex <= order) return Number.POSITIVE_INFINITY;
  const end = truncation.reach(bound, order, unbounded ? 1e18 * (Math.abs(mode) + 1) : undefined);
  const f = order === 1 ? first : second;
  const rest = unbounded ? (f(end, truncation) * Math.abs(end)) / (base.tailIndex - order) : 0;
  return (truncation.integrate(f, Math.min(end, 0), Math.max(end, 0)) + rest) * total ** (order - 1);
}

/** The mean's offset from the mode. */
export function meanOffset(truncation: Truncation): number {
  return truncation.point ? 0 : side(truncation, truncation.high, 1) - side(truncation, truncation.low, 1);
}

/**
 * The variance in units of the scale. Moments about the mode cannot cancel, as the textbook forms do: the mean of a
 * distribution with one mode lies within sqrt(3) standard deviations of it.
 */
export function offsetVariance(truncation: Truncation, mean: number): number {
  if (truncation.point) return 0;
  const square = side(truncation, truncation.high, 2) + side(truncation, truncation.low, 2);
  return Number.isFinite(square) ? square - mean * mean : square;
}
