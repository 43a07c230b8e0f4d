import { decayIntegral } from "../../special/relative.js";
import { type ParametricRule, rule } from "../rule.js";
import { LAPLACE } from "./lapl.js";
import { distanceFromMedian, LOCATION_LOG, logScale, SCALE_LOG, scaleLogFault } from "./log-scale.js";

export const llapl = /* @__PURE__ */ logScale({
  names: ["llapl", "log-laplace"],
  parameters: [LOCATION_LOG, SCALE_LOG],
  base: LAPLACE,
  crpsFault: scaleLogFault,
  // The score at the median, plus the integral of |2 F - 1| from there to y.
  crps: (y, l, m, s) =>
    distanceFromMedian(y, l, m) +
    Math.exp(m) * s * (1 / (4 - s * s) - decayIntegral(l > 0 ? 1 - s : 1 + s, Math.abs(l) / s)),
  logsAtZero: (s) => (s === 1 ? Math.LN2 : (1 - s) * Infinity),
  logMean: (s) => (s < 1 ? -Math.log1p(-s * s) : Infinity),
  logVariation: (s) => (s < 0.5 ? Math.log(s * Math.sqrt((2 + s * s) / ((1 - 2 * s) * (1 + 2 * s)))) : Infinity),
});

type Rule = ParametricRule<"locationlog" | "scalelog">;
export const crps_llapl = /* @__PURE__ */ rule<Rule>(llapl, "crps");
export const logs_llapl = /* @__PURE__ */ rule<Rule>(llapl, "logs");
export const dss_llapl = /* @__PURE__ */ rule<Rule>(llapl, "dss");
