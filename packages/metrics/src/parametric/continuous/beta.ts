import { interpolate } from "../../numeric/arithmetic.js";
import { invertCdf } from "../../numeric/root.js";
import { logGammaRatio } from "../../special/gamma.js";
import { betaGap, betaLower, logBetaDensity, logBetaKernel } from "../../special/incomplete-beta.js";
import { type Family, POSITIVE, REAL } from "../family.js";
import { type ParametricRule, rule } from "../rule.js";
import { logGammaGini } from "./gamma.js";

// A point is measured from both bounds, as x and rest = 1 - x, so that it keeps its digits close to either.

/**
 * The CRPS at x in [0, 1] (Taillardat et al., 2016), mirrored so that the mean is 1/2 at most. The printed terms cancel,
 * so it is measured from the mean, or, for a small shape, whose mass is close to 0, from 0.
 */
function standardCrps(a: number, b: number, x: number, rest: number): number {
  if (a > b) return standardCrps(b, a, rest, x);
  const sign = 2 * betaLower(a, b, x, rest) - 1;
  // By the duplication formula, the Gini coefficient is the gamma's times Γ(b + 1/2) Γ(a + b) / (Γ(b) Γ(a + b + 1/2)).
  if (a < 1) {
    const logGini = logGammaGini(a) + logGammaRatio(b, a) - logGammaRatio(b + 0.5, a);
    return x * sign - (a / (a + b)) * (2 * betaLower(a + 1, b, x, rest) + Math.expm1(logGini));
  }
  const gini = Math.exp(logGammaGini(a) + logGammaRatio(b, 0.5) - logGammaRatio(a + b, 0.5));
  return (2 * Math.exp(logBetaKernel(a, b, x, rest)) - betaGap(a, b, x, rest) * sign - a * gini) / (a + b);
}

function cdf(x: number, a: number, b: number, lower: number, upper: number): number {
  return betaLower(a, b, (x - lower) / (upper - lower), (upper - x) / (upper - lower));
}

export const beta: Family = {
  names: ["beta"],
  parameters: [
    { name: "shape1", range: POSITIVE },
    { name: "shape2", range: POSITIVE },
    { name: "lower", range: REAL, default: 0 },
    { name: "upper", range: REAL, default: 1 },
  ],
  fault: (_a, _b, lower, upper) =>
    POSITIVE.holds(upper - lower)
      ? undefined
      : `lower is ${lower} and upper is ${upper}. Give an upper that is a finite distance above lower.`,
  crps(y, a, b, lower, upper) {
    const width = upper - lower;
    const inside = Math.min(Math.max(y, lower), upper);
    return Math.abs(y - inside) + width * standardCrps(a, b, (inside - lower) / width, (upper - inside) / width);
  },
  logs(y, a, b, lower, upper) {
    const width = upper - lower;
    return Math.log(width) - logBetaDensity(a, b, (y - lower) / width, (upper - y) / width);
  },
  cdf,
  quantile: (p, a, b, lower, upper) =>
    invertCdf((x) => cdf(x, a, b, lower, upper), p, interpolate(lower, upper, a / (a + b)), lower, upper),
  mean: (a, b, lower, upper) => (lower * b + upper * a) / (a + b),
  variance: (a, b, lower, upper) => ((upper - lower) ** 2 * (a / (a + b)) * (b / (a + b))) / (a + b + 1),
};

/** The CRPS of a beta distribution with `shape1` and `shape2`, from `lower` (0) to `upper` (1). */
export const crps_beta = /* @__PURE__ */ rule<ParametricRule<"shape1" | "shape2" | "lower" | "upper">>(beta, "crps");
/** The LogS of a beta distribution with `shape1` and `shape2`, from `lower` (0) to `upper` (1). */
export const logs_beta = /* @__PURE__ */ rule<ParametricRule<"shape1" | "shape2" | "lower" | "upper">>(beta, "logs");
/** The Dawid-Sebastiani score of a beta distribution with `shape1` and `shape2`, from `lower` (0) to `upper` (1). */
export const dss_beta = /* @__PURE__ */ rule<ParametricRule<"shape1" | "shape2" | "lower" | "upper">>(beta, "dss");
