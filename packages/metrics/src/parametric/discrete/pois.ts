import { gammaUpper, logGammaKernel } from "../../special/incomplete-gamma.js";
import { type Family, NOT_NEGATIVE } from "../family.js";
import { type ParametricRule, rule } from "../rule.js";
import { countQuantile, isCount } from "./counts.js";
import { type Panjer, panjerCrps } from "./panjer.js";

export function poissonCdf(x: number, lambda: number): number {
  if (x < 0) return 0;
  return x === Infinity ? 1 : gammaUpper(Math.floor(x) + 1, lambda);
}

export function poissonLogs(y: number, lambda: number): number {
  if (!isCount(y, 0, Infinity)) return Infinity;
  return y === 0 ? lambda : Math.log(y) - logGammaKernel(y, lambda);
}

const member: Panjer = {
  cdf: (x, _, lambda) => poissonCdf(x, lambda),
  biasedCdf: (x, _, lambda) => poissonCdf(x, lambda),
  logs: (y, _, lambda) => poissonLogs(y, lambda),
};

export const pois: Family = {
  names: ["pois", "poisson"],
  parameters: [{ name: "lambda", range: NOT_NEGATIVE }],
  crps: (y, lambda) => panjerCrps(member, y, Infinity, lambda, lambda, 0),
  logs: poissonLogs,
  cdf: poissonCdf,
  mass: (x, lambda) => Math.exp(-poissonLogs(x, lambda)),
  quantile: (p, lambda) => countQuantile((x) => poissonCdf(x, lambda), p, lambda, 0, lambda > 0 ? Infinity : 0),
  mean: (lambda) => lambda,
  variance: (lambda) => lambda,
};

/** The CRPS of a Poisson distribution with mean `lambda`. */
export const crps_pois = /* @__PURE__ */ rule<ParametricRule<"lambda">>(pois, "crps");
/** The LogS of a Poisson distribution with mean `lambda`. */
export const logs_pois = /* @__PURE__ */ rule<ParametricRule<"lambda">>(pois, "logs");
/** The Dawid-Sebastiani score of a Poisson distribution with mean `lambda`. */
export const dss_pois = /* @__PURE__ */ rule<ParametricRule<"lambda">>(pois, "dss");
