import { weighted } from "../../numeric/arithmetic.js";
import { invertCdf } from "../../numeric/root.js";
import { areasAt } from "./areas.js";
import { type Base, logDensity, logSurvival } from "./base.js";
import { meanOffset, offsetVariance } from "./moments.js";
import { clamp, Truncation } from "./truncation.js";

/**
 * The generalised truncated/censored distribution: `lmass` at the lower bound, `umass` at the upper, and `weight` spread
 * between them as the truncated base. Every score is a sum of positive parts of those three.
 */
export class Generalised {
  readonly inner: Truncation = new Truncation();
  lower = 0;
  upper = 0;
  lmass = 0;
  umass = 0;
  weight = 1;

  truncate(base: Base, location: number, scale: number, lower: number, upper: number, lmass = 0, umass = 0): this {
    this.inner.reset(base, location, scale, lower, upper);
    this.lower = lower;
    this.upper = upper;
    this.lmass = lmass;
    this.umass = umass;
    this.weight = 1 - Math.max(lmass, umass) - Math.min(lmass, umass);
    return this;
  }

  /** Moves the base's tails onto the bounds. */
  censor(base: Base, location: number, scale: number, lower: number, upper: number): this {
    const { inner } = this.truncate(base, location, scale, lower, upper);
    if (inner.point) return this;
    const peak = Math.exp(logDensity(base, inner.mode));
    this.lmass = inner.mode > 0 ? 1 - peak * inner.lowTail : peak * inner.lowTail;
    this.umass = inner.mode < 0 ? 1 - peak * inner.highTail : peak * inner.highTail;
    this.weight = Number.isFinite(lower) || Number.isFinite(upper) ? peak * inner.total : 1;
    return this;
  }

  /** The terms of the CRPS that the part between the bounds enters. */
  innerCrps(under: number, over: number, crps: number): number {
    return this.weight * (2 * this.lmass * under + 2 * this.umass * over + this.weight * crps);
  }

  crps(y: number): number {
    if (!Number.isFinite(y)) return Number.POSITIVE_INFINITY;
    const { inner, lower, upper, lmass, umass } = this;
    const z = clamp(y, lower, upper);
    const outer = Math.abs(y - z) + weighted(lmass * lmass, z - lower) + weighted(umass * umass, upper - z);
    if (this.weight === 0) return outer;
    const offset = inner.offset(z);
    if (inner.point || !Number.isFinite(offset)) {
      const error = z - inner.anchor;
      return outer + this.innerCrps(Math.max(error, 0), Math.max(-error, 0), Math.abs(error));
    }
    const { under, over, crps } = areasAt(inner, offset);
    return outer + inner.scale * this.innerCrps(under, over, crps);
  }

  /** -ln of the mass at a bound that has one, and of the density elsewhere. */
  logs(y: number): number {
    const { inner, lower, upper, lmass, umass } = this;
    if (y === lower && lmass > 0) return -Math.log(lmass);
    if (y === upper && umass > 0) return -Math.log(umass);
    if (y < lower || y > upper) return Number.POSITIVE_INFINITY;
    const offset = inner.offset(y);
    if (inner.point || !Number.isFinite(offset)) return y === inner.anchor ? Number.NaN : Number.POSITIVE_INFINITY;
    return Math.log((inner.total * inner.scale) / this.weight) - inner.base.logRatio(inner.mode, offset);
  }

  cdf(x: number): number {
    const { inner } = this;
    if (x < this.lower) return 0;
    if (x >= this.upper) return 1;
    const below = inner.point ? Number(x >= inner.anchor) : inner.split(inner.offset(x)).below;
    return Math.min(this.lmass + this.weight * below, 1);
  }

  mass(x: number): number {
    const point = this.inner.point && x === this.inner.anchor ? this.weight : 0;
    return point + (x === this.lower ? this.lmass : 0) + (x === this.upper ? this.umass : 0);
  }

  /** The upper half is the lower half of the mirror image, where a p near 1 keeps its digits. */
  quantile(p: number): number {
    const { inner, lower, upper, lmass, umass, weight } = this;
    if (inner.point) return lmass > 0 && p <= lmass ? lower : 1 - p < umass ? upper : inner.anchor;
    if (p <= lmass && (p < 1 || weight === 0)) return lower;
    if (1 - p <= umass) return upper;
    const { low, high } = inner;
    const below = (p - lmass) / weight;
    const offset =
      below <= 0.5
        ? invertCdf((d) => inner.split(clamp(d, low, high)).below, below, 0, low, high)
        : -invertCdf((d) => inner.split(clamp(-d, low, high)).above, (1 - p - umass) / weight, 0, -high, -low);
    return clamp(inner.anchor + inner.scale * offset, lower, upper);
  }

  mean(): number {
    const { inner, lower, upper, lmass, umass } = this;
    const offset = meanOffset(inner);
    if (!Number.isFinite(offset)) return offset;
    const { anchor, scale } = inner;
    return anchor + (weighted(lmass, lower - anchor) + weighted(umass, upper - anchor) + this.weight * scale * offset);
  }

  /** The variance between the bounds, and a term for each pair of the three parts. */
  variance(): number {
    const { inner, lower, upper, lmass, umass, weight } = this;
    const offset = meanOffset(inner);
    const within = offsetVariance(inner, offset);
    if (!Number.isFinite(within)) return within;
    const { anchor, scale } = inner;
    return (
      weight * scale * scale * within +
      weighted(weight * lmass, (anchor - lower + scale * offset) ** 2) +
      weighted(weight * umass, (upper - anchor - scale * offset) ** 2) +
      weighted(lmass * umass, (upper - lower) ** 2)
    );
  }
}

let shared: Generalised | undefined;

/** The one object that all cases reuse. */
export function generalised(): Generalised {
  shared ??= new Generalised();
  return shared;
}

/** The censored likelihood, in logarithms throughout: a mass that underflows still has a finite LogS. */
export function censoredLogs(
  base: Base,
  y: number,
  location: number,
  scale: number,
  lower: number,
  upper: number,
): number {
  if (y < lower || y > upper) return Number.POSITIVE_INFINITY;
  const z = (y - location) / scale;
  if (!Number.isFinite(z)) {
    if (y !== clamp(location, lower, upper)) return Number.POSITIVE_INFINITY;
    return y === lower || y === upper ? 0 : Number.NaN;
  }
  if (y === lower) return -logSurvival(base, -z);
  if (y === upper) return -logSurvival(base, z);
  return Math.log(scale) - logDensity(base, z);
}
