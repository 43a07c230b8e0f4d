import { normalMills } from "../../special/mills.js";
import { LOG_SQRT_TWO_PI, normalCdf, normalDensity } from "../../special/normal.js";
import { expm1Ratio } from "../../special/relative.js";
import { type ParametricRule, rule } from "../rule.js";
import { LOCATION_LOG, logScale, SCALE_LOG } from "./log-scale.js";
import { NORMAL } from "./norm.js";

/** Below this scalelog, the terms of the usual formula cancel, and they are paired up as differences. */
const NARROW = 0.01;

/** P(|Z - centre| < half) for a small `half`, by its Taylor series. */
function sliver(centre: number, half: number): number {
  if (Math.abs(centre) > 10) return 0;
  const [c, h] = [centre * centre, half * half];
  const series = 1 + (h / 6) * (c - 1 + (h / 20) * (c * (c - 6) + 3 + (h / 42) * (c * (c * (c - 15) + 45) - 15)));
  return 2 * half * normalDensity(centre) * series;
}

/** exp(logFactor) P(Z < z), where the first may overflow and the second underflow. */
function timesCdf(logFactor: number, z: number): number {
  if (z === -Infinity) return 0;
  return z < 0
    ? Math.exp(logFactor - 0.5 * z * z - LOG_SQRT_TWO_PI) * normalMills(-z)
    : Math.exp(logFactor) * normalCdf(z);
}

function crps(y: number, l: number, m: number, s: number): number {
  const z = l / s;
  const logMean = m + 0.5 * s * s;
  const sign = 2 * normalCdf(z) - 1;
  if (s >= NARROW) return y * sign + 2 * (timesCdf(logMean, -s * Math.SQRT1_2) - timesCdf(logMean, z - s));
  const mean = Math.exp(logMean);
  const error = Math.abs(l) < 1 ? mean * Math.expm1(l - 0.5 * s * s) : y - mean;
  return error * sign + mean * (2 * sliver(z - s / 2, s / 2) - sliver(0, s * Math.SQRT1_2));
}

export const lnorm = /* @__PURE__ */ logScale({
  names: ["lnorm", "log-normal"],
  parameters: [
    { ...LOCATION_LOG, also: ["meanlog"], default: 0 },
    { ...SCALE_LOG, also: ["sdlog"], default: 1 },
  ],
  base: NORMAL,
  crps,
  logsAtZero: () => Infinity,
  logMean: (s) => 0.5 * s * s,
  logVariation: (s) => 0.5 * s * s + Math.log(s * Math.sqrt(expm1Ratio(-s * s))),
});

type Rule = ParametricRule<"locationlog" | "scalelog" | "meanlog" | "sdlog">;
export const crps_lnorm = /* @__PURE__ */ rule<Rule>(lnorm, "crps");
export const logs_lnorm = /* @__PURE__ */ rule<Rule>(lnorm, "logs");
export const dss_lnorm = /* @__PURE__ */ rule<Rule>(lnorm, "dss");
