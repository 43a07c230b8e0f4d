import { dawidSebastiani } from "../dawid-sebastiani.js";
import { type Family, NOT_NEGATIVE, type Parameter, REAL } from "../family.js";
import type { Symmetric } from "../location-scale.js";

export const LOCATION_LOG: Parameter = { name: "locationlog", range: REAL };
export const SCALE_LOG: Parameter = { name: "scalelog", range: NOT_NEGATIVE };

/** X = exp(m + s Z) for a symmetric Z, where s > 0. */
export interface Logged extends Pick<Family, "names" | "parameters" | "crpsFault"> {
  readonly base: Symmetric;
  /** At a finite y >= 0, with l = ln y - m. */
  crps(y: number, l: number, m: number, s: number): number;
  /** The limit of the LogS at y = 0, when m = 0. */
  logsAtZero(s: number): number;
  /** ln E X, when m = 0. */
  logMean(s: number): number;
  /** ln(sd / mean). */
  logVariation(s: number): number;
}

export function scaleLogFault(_: number, s: number): string | undefined {
  return s < 1
    ? undefined
    : `scalelog is ${s}, so the mean is infinite. Give a scalelog below 1, or use the log score.`;
}

/** |y - exp(m)|, without the rounding of exp(m) where the two are close. */
export function distanceFromMedian(y: number, l: number, m: number): number {
  return Math.abs(Math.abs(l) < 1 ? Math.exp(m) * Math.expm1(l) : y - Math.exp(m));
}

/** The family of exp(locationlog + scalelog Z). A scalelog of 0 is a point mass. */
export function logScale({
  names,
  parameters,
  crpsFault,
  base,
  crps,
  logsAtZero,
  logMean,
  logVariation,
}: Logged): Family {
  return {
    names,
    parameters,
    crpsFault,
    crps(y, m, s) {
      if (y === Infinity || Math.exp(m) === Infinity) return Infinity;
      const x = Math.max(y, 0);
      return s === 0 ? Math.abs(y - Math.exp(m)) : x - y + crps(x, Math.log(x) - m, m, s);
    },
    logs(y, m, s) {
      if (s === 0) return y === Math.exp(m) ? NaN : Infinity;
      if (y <= 0) return y < 0 ? Infinity : m + logsAtZero(s);
      return base.logs((Math.log(y) - m) / s) + Math.log(s) + Math.log(y);
    },
    dss(y, m, s) {
      const variation = s === 0 ? NaN : logVariation(s);
      if (!Number.isFinite(variation)) return NaN;
      const logSd = m + logMean(s) + variation;
      const l = Math.log(Math.abs(y)) - m - logMean(s);
      const z =
        y > 0 && l < 1
          ? Math.expm1(l) * Math.exp(-variation)
          : Math.sign(y) * Math.exp(l - variation) - Math.exp(-variation);
      return dawidSebastiani(z, 0, 1) + 2 * logSd;
    },
    cdf: (x, m, s) => (s === 0 ? Number(x >= Math.exp(m)) : x > 0 ? base.cdf((Math.log(x) - m) / s) : 0),
    mass: (x, m, s) => Number(s === 0 && x === Math.exp(m)),
    quantile: (p, m, s) => Math.exp(m + (s && s * base.quantile(p))),
    mean: (m, s) => Math.exp(m + (s && logMean(s))),
    variance: (m, s) => s && Math.exp(2 * (m + logMean(s) + logVariation(s))),
  };
}
