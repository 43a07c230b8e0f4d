import { INVERSE_SQRT_PI, LOG_SQRT_TWO_PI, normalCdf, normalDistance, normalQuantile } from "../../special/normal.js";
import { NOT_NEGATIVE, REAL } from "../family.js";
import { locationScale, type Symmetric } from "../location-scale.js";
import { type ParametricRule, rule } from "../rule.js";

export const NORMAL: Symmetric = {
  logs: (z) => 0.5 * z * z + LOG_SQRT_TWO_PI,
  cdf: normalCdf,
  quantile: normalQuantile,
};

export const norm = /* @__PURE__ */ locationScale({
  names: ["norm", "normal"],
  parameters: [
    { name: "mean", also: ["location"], range: REAL, default: 0 },
    { name: "sd", also: ["scale"], range: NOT_NEGATIVE, default: 1 },
  ],
  crps: (z) => normalDistance(z) - INVERSE_SQRT_PI,
  ...NORMAL,
  mean: () => 0,
  variance: () => 1,
});

type Rule = ParametricRule<"mean" | "sd" | "location" | "scale">;
export const crps_norm = /* @__PURE__ */ rule<Rule>(norm, "crps");
export const logs_norm = /* @__PURE__ */ rule<Rule>(norm, "logs");
export const dss_norm = /* @__PURE__ */ rule<Rule>(norm, "dss");
