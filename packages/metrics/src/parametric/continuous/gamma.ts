import { invertCdf } from "../../numeric/root.js";
import { logGammaRatio } from "../../special/gamma.js";
import { gammaLower, logGammaDensity, logGammaKernel } from "../../special/incomplete-gamma.js";
import { type Family, type Parameter, POSITIVE } from "../family.js";
import { type ParametricRule, rule } from "../rule.js";

/** ln of the Gini coefficient, E|X - X'| / (2 E X) = 1 / (shape B(1/2, shape)). */
export function logGammaGini(shape: number): number {
  if (shape < 1) return logGammaRatio(0.5, shape) - logGammaRatio(1, shape);
  return -logGammaRatio(shape + 0.5, 0.5) - 0.5 * Math.log(Math.PI);
}

/**
 * The CRPS at rate 1 (Scheuerer and Möller, 2015). Its printed terms are of the order of the shape, and cancel. So it is
 * measured from the mean, or, for a small shape, whose mass is close to 0, from 0.
 */
export function standardGammaCrps(x: number, shape: number): number {
  const sign = 2 * gammaLower(shape, x) - 1;
  if (shape < 1) return x * sign - shape * (2 * gammaLower(shape + 1, x) + Math.expm1(logGammaGini(shape)));
  const shortfall = x > 0 ? Math.exp(logGammaKernel(shape, x)) : 0;
  return (x - shape) * sign + 2 * shortfall - shape * Math.exp(logGammaGini(shape));
}

export const SHAPE: Parameter = { name: "shape", range: POSITIVE };
export const RATE: Parameter = {
  name: "rate",
  range: POSITIVE,
  default: 1,
  instead: { name: "scale", range: POSITIVE, convert: (s) => 1 / s },
};

export const gamma: Family = {
  names: ["gamma"],
  parameters: [SHAPE, RATE],
  crps: (y, shape, rate) =>
    Number.isFinite(y * rate) ? standardGammaCrps(y * rate, shape) / rate : Math.abs(y - shape / rate),
  logs: (y, shape, rate) => -logGammaDensity(shape, y * rate) - Math.log(rate),
  cdf: (x, shape, rate) => gammaLower(shape, x * rate),
  quantile: (p, shape, rate) => invertCdf((x) => gammaLower(shape, x), p, shape, 0, Infinity) / rate,
  mean: (shape, rate) => shape / rate,
  variance: (shape, rate) => shape / rate / rate,
};

/** The CRPS of a gamma distribution with `shape`, and `rate` (1 by default) or `scale`. */
export const crps_gamma = /* @__PURE__ */ rule<ParametricRule<"shape" | "rate" | "scale">>(gamma, "crps");
/** The LogS of a gamma distribution with `shape`, and `rate` (1 by default) or `scale`. */
export const logs_gamma = /* @__PURE__ */ rule<ParametricRule<"shape" | "rate" | "scale">>(gamma, "logs");
/** The Dawid-Sebastiani score of a gamma distribution with `shape`, and `rate` (1 by default) or `scale`. */
export const dss_gamma = /* @__PURE__ */ rule<ParametricRule<"shape" | "rate" | "scale">>(gamma, "dss");
