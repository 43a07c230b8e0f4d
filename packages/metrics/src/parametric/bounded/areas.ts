import { clamp, type Integrand, type Truncation } from "./truncation.js";

/** Integrals of a truncated distribution's cdf G about a point z, in units of the scale. */
export interface Areas {
  /** The integral of G up to z. Of use only with a finite lower bound, and exact only then. */
  under: number;
  /** The same of 1 - G from z to the upper bound. */
  over: number;
  /** The integral of G² up to z and of (1 - G)² from there: the CRPS. */
  crps: number;
  /** G(z) and 1 - G(z). */
  below: number;
  above: number;
}

const areas: Areas = { under: 0, over: 0, crps: 0, below: 0, above: 0 };

/** The closed form is kept while its terms are at most this many times its result. */
const CANCELLATION = 1000;

/** The closed form of Jordan, Krüger and Lerch (2019, appendix A), and whether it kept its digits. */
function closedForm({ base, mode, low, high, total, modeTail }: Truncation, offset: number): boolean {
  const mass = Math.exp(base.logPeak + base.logRatio(0, mode)) * total;
  if (!(mass > 1e-30)) return false;
  const a = mode + low;
  const b = mode + high;
  const z = mode + offset;
  const moment = base.moment(z) / mass;
  const near = base.spread(mode < 0 ? -b : a) / (mass * mass);
  const far = base.spread(mode < 0 ? -a : b) / (mass * mass);
  areas.crps = z * (areas.below - areas.above) + 2 * moment - (near - far);
  areas.under = Number.isFinite(a) ? z * areas.below + moment - base.moment(a) / mass : 0;
  areas.over = Number.isFinite(b) ? moment - base.moment(b) / mass - z * areas.above : 0;
  return (Math.abs(z) + 2 * moment + near) * Math.max(1, modeTail / total) < CANCELLATION * areas.crps;
}

const cdf: Integrand = (offset, truncation) => truncation.split(offset).below;
const survival: Integrand = (offset, truncation) => truncation.split(offset).above;
const cdfSquared: Integrand = (offset, truncation) => cdf(offset, truncation) ** 2;
const survivalSquared: Integrand = (offset, truncation) => survival(offset, truncation) ** 2;

/** The definitions, whose integrands are positive: for narrow intervals, far tails and df near 1. */
export function quadrature(truncation: Truncation, offset: number): Readonly<Areas> {
  const { low, high } = truncation;
  const from = truncation.reach(low, 0);
  const to = truncation.reach(high, 0);
  const z = clamp(offset, from, to);
  areas.under = Number.isFinite(low) ? truncation.integrate(cdf, from, z) + Math.max(offset - z, 0) : 0;
  areas.over = Number.isFinite(high) ? truncation.integrate(survival, z, to) + Math.max(z - offset, 0) : 0;
  areas.crps =
    truncation.integrate(cdfSquared, from, z) + truncation.integrate(survivalSquared, z, to) + Math.abs(offset - z);
  return areas;
}

/** The areas about a finite offset within the bounds, valid until the next call. */
export function areasAt(truncation: Truncation, offset: number): Readonly<Areas> {
  truncation.split(offset);
  areas.below = truncation.below;
  areas.above = truncation.above;
  if (!closedForm(truncation, offset)) quadrature(truncation, offset);
  // Next to a bound, rounding may exceed the area itself, which the rectangle around it confines.
  if (areas.under !== 0) areas.under = clamp(areas.under, 0, (offset - truncation.low) * areas.below);
  if (areas.over !== 0) areas.over = clamp(areas.over, 0, (truncation.high - offset) * areas.above);
  return areas;
}
