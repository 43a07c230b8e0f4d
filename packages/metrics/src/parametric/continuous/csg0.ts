// The censored shifted gamma family (Scheuerer and Hamill 2015): max(X - shift, 0), for a gamma variable X.
// The functions here are at rate 1, where P and Q are the lower and upper tails of X, and K(x) is x times its density.

import { gaussLegendre } from "../../numeric/quadrature.js";
import { gammaLower, gammaUpper, logGammaKernel, logGammaLower } from "../../special/incomplete-gamma.js";
import { type Family, NOT_NEGATIVE } from "../family.js";
import { type ParametricRule, rule } from "../rule.js";
import { gamma, logGammaGini, RATE, SHAPE, standardGammaCrps } from "./gamma.js";

function kernel(shape: number, x: number): number {
  return x > 0 && x < Infinity ? Math.exp(logGammaKernel(shape, x)) : 0;
}

/** E max(X - x, 0), the integral of Q from x on. */
function meanExcess(shape: number, x: number): number {
  const upper = gammaUpper(shape, x);
  return upper === 0 ? 0 : (shape - x) * upper + kernel(shape, x);
}

/** The integral of P² up to the shift, or of Q² from there on. */
function squaredTail(shape: number, shift: number, tail: typeof gammaLower): number {
  const mass = tail(shape, shift);
  if (mass === 0) return 0;
  const beyondMean = tail === gammaLower ? shift - shape : shape - shift;
  const halfSpread = shape * Math.exp(logGammaGini(shape));
  return Math.max(mass * (beyondMean * mass + 2 * kernel(shape, shift)) - halfSpread * tail(2 * shape, 2 * shift), 0);
}

/** The integral of Q from the shift to y beyond it. */
function tailArea(y: number, shape: number, shift: number): number {
  // Over an interval on which Q barely changes, a difference of two integrals would cancel.
  const isShort = y * (1 + Math.abs(shape - shift) + Math.sqrt(shift)) < 0.01 * shift;
  if (isShort) return gaussLegendre((z) => gammaUpper(shape, shift + z), 0, y, undefined);
  return meanExcess(shape, shift) - meanExcess(shape, shift + y);
}

/**
 * The CRPS at y >= 0. It is the gamma's, less the part below the shift. Where most of the mass is censored, those two
 * nearly cancel, so the score is measured from its value at 0.
 */
function standardCrps(y: number, shape: number, shift: number): number {
  if (gammaLower(shape, shift) < 0.5)
    return standardGammaCrps(y + shift, shape) - squaredTail(shape, shift, gammaLower);
  return squaredTail(shape, shift, gammaUpper) + (y > 0 ? y - 2 * tailArea(y, shape, shift) : 0);
}

function standardVariance(shape: number, shift: number): number {
  const [lower, upper, atShift] = [gammaLower(shape, shift), gammaUpper(shape, shift), kernel(shape, shift)];
  if (upper === 0) return 0;
  const gap = shape - shift;
  return (gap * lower * gap + shape) * upper + atShift * (1 + gap * (lower - upper) - atShift);
}

export const csg0: Family = {
  names: ["csg0", "censored-shifted-gamma"],
  parameters: [SHAPE, RATE, { name: "shift", range: NOT_NEGATIVE, default: 0 }],
  crps: (y, shape, rate, shift) =>
    Number.isFinite(y * rate)
      ? standardCrps(Math.max(y, 0) * rate, shape, shift * rate) / rate + Math.max(-y, 0)
      : Math.abs(y - meanExcess(shape, shift * rate) / rate),
  logs(y, shape, rate, shift, ...unused) {
    if (y < 0) return Infinity;
    if (y === 0 && shift > 0) return 0 - logGammaLower(shape, shift * rate);
    return gamma.logs(y + shift, shape, rate, 0, ...unused);
  },
  cdf: (x, shape, rate, shift) => (x < 0 ? 0 : gammaLower(shape, (x + shift) * rate)),
  mass: (x, shape, rate, shift) => (x === 0 ? gammaLower(shape, shift * rate) : 0),
  quantile: (p, shape, rate, shift, ...unused) =>
    p < 1 && p <= gammaLower(shape, shift * rate)
      ? 0
      : Math.max(gamma.quantile(p, shape, rate, 0, ...unused) - shift, 0),
  mean: (shape, rate, shift) => meanExcess(shape, shift * rate) / rate,
  variance: (shape, rate, shift) => standardVariance(shape, shift * rate) / rate / rate,
};

type Rule = ParametricRule<"shape" | "rate" | "scale" | "shift">;
/** The CRPS of a gamma distribution that is moved down by `shift` and censored at 0. */
export const crps_csg0 = /* @__PURE__ */ rule<Rule>(csg0, "crps");
/** The LogS of a gamma distribution that is moved down by `shift` and censored at 0. */
export const logs_csg0 = /* @__PURE__ */ rule<Rule>(csg0, "logs");
/** The Dawid-Sebastiani score of a gamma distribution that is moved down by `shift` and censored at 0. */
export const dss_csg0 = /* @__PURE__ */ rule<Rule>(csg0, "dss");
