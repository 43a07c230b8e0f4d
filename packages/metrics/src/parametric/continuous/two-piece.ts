import { dawidSebastiani } from "../dawid-sebastiani.js";
import { type Family, NOT_NEGATIVE } from "../family.js";
import { LOCATION, type Symmetric } from "../location-scale.js";

/** A symmetric Z, by way of its positive half H = |Z|. */
export interface Halves {
  readonly names: readonly string[];
  readonly base: Symmetric;
  /** E min(H, z), for finite z >= 0. */
  limitedMean(z: number): number;
  /** E H, E H² and the integral of P(H > z)². */
  readonly mean: number;
  readonly square: number;
  readonly squaredTail: number;
}

/** The family with Z's left half at `scale1` and its right half at `scale2`, joined so that the density is continuous. */
export function twoPiece({ names, base, limitedMean, mean, square, squaredTail }: Halves): Family {
  const variance = (left: number, right: number): number =>
    (square - mean * mean) * (right - left) ** 2 + square * left * right;
  return {
    names,
    parameters: [LOCATION, { name: "scale1", range: NOT_NEGATIVE }, { name: "scale2", range: NOT_NEGATIVE }],
    crps(y, location, left, right) {
      const distance = Math.abs(y - location);
      const total = left + right;
      if (total === 0) return distance;
      const own = y < location ? left : right;
      const z = distance / own;
      const atMode = squaredTail * (left * (left / total) ** 2 + right * (right / total) ** 2);
      return atMode + distance - 2 * own * (own / total) * (Number.isFinite(z) ? limitedMean(z) : mean);
    },
    logs(y, location, left, right) {
      if (left + right === 0) return y === location ? NaN : Infinity;
      const z = y === location ? 0 : (y - location) / (y < location ? left : right);
      return base.logs(z) + Math.log((left + right) / 2);
    },
    dss(y, location, left, right) {
      const total = left + right;
      return (
        dawidSebastiani(
          (y - location) / total,
          (mean * (right - left)) / total,
          variance(left / total, right / total),
        ) +
        2 * Math.log(total)
      );
    },
    cdf(x, location, left, right) {
      if (x < location) return left && ((2 * left) / (left + right)) * base.cdf((x - location) / left);
      return 1 - (right && ((2 * right) / (left + right)) * base.cdf((location - x) / right));
    },
    mass: (x, location, left, right) => Number(left + right === 0 && x === location),
    quantile(p, location, left, right) {
      const total = left + right;
      if (total === 0) return location;
      return p * total < left || right === 0
        ? location + left * base.quantile((p * total) / (2 * left))
        : location - right * base.quantile(((1 - p) * total) / (2 * right));
    },
    mean: (location, left, right) => location + mean * (right - left),
    variance: (_, left, right) => variance(left, right),
  };
}
