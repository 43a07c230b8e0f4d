import { gaussLegendre } from "../../numeric/quadrature.js";
import type { Base } from "./base.js";

export type Integrand = (offset: number, truncation: Truncation) => number;

export const clamp = (x: number, low: number, high: number): number => Math.min(Math.max(x, low), high);

/** The density at an offset, relative to that at the mode. */
export const height: Integrand = (offset, { base, mode }) => Math.exp(base.logRatio(mode, offset));

/**
 * A base distribution cut to an interval. Points are offsets from the mode of what is left, in units of the scale, and
 * masses are relative to the density there. So nothing underflows, and a short distance keeps its digits, however far
 * out the interval lies. One object is reset for case after case.
 */
export class Truncation {
  base!: Base;
  scale = 1;
  /** The mode, in the units of the observations and as a point of the base. */
  anchor = 0;
  mode = 0;
  /** The offsets of the bounds: low <= 0 <= high. */
  low = 0;
  high = 0;
  /** Whether the scale is 0, or as good as 0. All is then at `anchor`, and what follows is not set. */
  point = false;
  /** The base's mass outwards from the mode and from each bound. */
  modeTail = 0;
  lowTail = 0;
  highTail = 0;
  /** The mass between the bounds: left of the mode, right of it, and both. */
  left = 0;
  right = 0;
  total = 0;
  /** The probabilities on either side of the offset last given to `split`, each accurate when it is small. */
  below = 0;
  above = 0;

  reset(base: Base, location: number, scale: number, lower: number, upper: number): void {
    this.base = base;
    this.scale = scale;
    this.anchor = clamp(location, lower, upper);
    this.mode = (this.anchor - location) / scale;
    this.low = this.offset(lower);
    this.high = this.offset(upper);
    this.point = !Number.isFinite(this.mode);
    if (this.point) return;
    this.modeTail = base.mills(Math.abs(this.mode));
    this.lowTail = this.tail(this.low);
    this.highTail = this.tail(this.high);
    this.left = this.between(0, this.low, this.modeTail, this.lowTail);
    this.right = this.between(0, this.high, this.modeTail, this.highTail);
    this.total = this.left + this.right;
  }

  offset(x: number): number {
    return (x - this.anchor) / this.scale;
  }

  density(offset: number): number {
    return Number.isFinite(offset) ? height(offset, this) / this.total : 0;
  }

  split(offset: number): this {
    const tail = offset === this.low ? this.lowTail : this.tail(offset);
    const inner = this.between(0, offset, this.modeTail, tail);
    const isLeft = offset < 0 || this.high === 0;
    const below = isLeft ? this.between(offset, this.low, tail, this.lowTail) : this.left + inner;
    const above = isLeft ? this.right + inner : this.between(offset, this.high, tail, this.highTail);
    this.below = below / (below + above);
    this.above = above / (below + above);
    return this;
  }

  /**
   * The width of a panel from an offset outwards on which 16 Gauss points reach double precision: the density falls by
   * about e^4 at most, and its complex poles stay a panel's width away.
   */
  stride(offset: number): number {
    const x = Math.abs(this.mode + offset);
    return Math.min(4 / Math.abs(this.base.slope(x)), Math.min(1, Math.sqrt(this.base.tailIndex)) + x);
  }

  /** The integral between two finite offsets, from <= to. */
  integrate(f: Integrand, from: number, to: number): number {
    const middle = clamp(0, from, to);
    return this.outwards(f, middle, from) + this.outwards(f, middle, to);
  }

  /** The offset, on the way to a bound's, beyond which the moment of this order has no weight; `limit` at most. */
  reach(bound: number, order: number, limit = Number.MAX_VALUE): number {
    const end = Math.min(Math.abs(bound), limit);
    const sign = Math.sign(bound);
    let distance = 0;
    while (distance < end) {
      distance += this.stride(sign * distance);
      if (this.base.logRatio(this.mode, sign * distance) + (order + 1) * Math.log(distance / this.total) < -42) break;
    }
    return sign * Math.min(distance, end);
  }

  private outwards(f: Integrand, near: number, far: number): number {
    let sum = 0;
    for (let from = near; far > 0 ? from < far : from > far; ) {
      const to = far > 0 ? Math.min(from + this.stride(from), far) : Math.max(from - this.stride(from), far);
      sum += gaussLegendre(f, Math.min(from, to), Math.max(from, to), this);
      from = to;
    }
    return sum;
  }

  private tail(offset: number): number {
    if (offset === 0) return this.modeTail;
    const x = Math.abs(this.mode + offset);
    if (!Number.isFinite(x)) return 0;
    return Math.exp(this.base.logRatio(this.mode, offset) + Math.log(this.base.mills(x)));
  }

  /** The mass between two offsets on one side: the difference of their tails, unless that would cancel. */
  private between(near: number, far: number, nearTail: number, farTail: number): number {
    return farTail <= 0.95 * nearTail ? nearTail - farTail : this.outwards(height, near, far);
  }
}
