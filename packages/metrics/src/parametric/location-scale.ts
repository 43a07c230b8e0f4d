import { dawidSebastiani } from "./dawid-sebastiani.js";
import { type Family, NOT_NEGATIVE, type Parameter, REAL } from "./family.js";

export const LOCATION: Parameter = { name: "location", range: REAL, default: 0 };
export const SCALE: Parameter = { name: "scale", range: NOT_NEGATIVE, default: 1 };

type Standard = (z: number, a: number, b: number) => number;

/** A distribution with no parameters that is symmetric about 0, from which others are made. */
export type Symmetric = Readonly<Record<"logs" | "cdf" | "quantile", (x: number) => number>>;

/** A family at location 0 and scale 1. Its kernels take the up to two parameters that follow those two. */
export interface StandardFamily extends Pick<Family, "names" | "parameters"> {
  readonly crpsFault?: (a: number, b: number) => string | undefined;
  readonly crps: Standard;
  /** -ln of the density; or, where `mass` is not 0, of that mass. */
  readonly logs: Standard;
  readonly cdf: Standard;
  readonly mass?: Standard;
  readonly quantile: Standard;
  readonly mean: (a: number, b: number) => number;
  readonly variance: (a: number, b: number) => number;
}

/**
 * The family of location + scale Z, whose first two parameters are those. A scale of 0 is a point mass: its CRPS is the
 * absolute error, and it has no density, so its LogS is missing at the point and infinite elsewhere.
 */
export function locationScale(standard: StandardFamily): Family {
  const { names, parameters, crpsFault, crps, logs, cdf, mass, quantile, mean, variance } = standard;
  return {
    names,
    parameters,
    crpsFault: crpsFault && ((_location, _scale, a, b) => crpsFault(a, b)),
    crps(y, location, scale, a, b) {
      const z = (y - location) / scale;
      return Number.isFinite(z) ? scale * crps(z, a, b) : Math.abs(y - location);
    },
    logs(y, location, scale, a, b) {
      const z = (y - location) / scale;
      if (!Number.isFinite(z)) return Math.abs(z);
      return logs(z, a, b) + (mass && mass(z, a, b) > 0 ? 0 : Math.log(scale));
    },
    dss: (y, location, scale, a, b) =>
      scale === 0
        ? Number.NaN
        : dawidSebastiani((y - location) / scale, mean(a, b), variance(a, b)) + 2 * Math.log(scale),
    cdf(x, location, scale, a, b) {
      const z = (x - location) / scale;
      return Number.isFinite(z) ? cdf(z, a, b) : Number(x >= location);
    },
    mass: (x, location, scale, a, b) =>
      scale === 0 ? Number(x === location) : (mass?.((x - location) / scale, a, b) ?? 0),
    quantile: (p, location, scale, a, b) => (scale === 0 ? location : location + scale * quantile(p, a, b)),
    mean: (location, scale, a, b) => (scale === 0 ? location : location + scale * mean(a, b)),
    variance: (_location, scale, a, b) => (scale === 0 ? 0 : scale * scale * variance(a, b)),
  };
}
