import { logistic, logit } from "../../numeric/arithmetic.js";
import { LOCATION, locationScale, SCALE, type Symmetric } from "../location-scale.js";
import { type ParametricRule, rule } from "../rule.js";

export const LOGISTIC: Symmetric = { logs, cdf: logistic, quantile: logit };

export const logis = /* @__PURE__ */ locationScale({
  names: ["logis", "logistic"],
  parameters: [LOCATION, SCALE],
  crps: (z) => logs(z) - 1,
  ...LOGISTIC,
  mean: () => 0,
  variance: () => Math.PI ** 2 / 3,
});

/** -ln of the density, which for this family is also E|Z - z|. */
function logs(z: number): number {
  return Math.abs(z) + 2 * Math.log1p(Math.exp(-Math.abs(z)));
}

type Rule = ParametricRule<"location" | "scale">;
export const crps_logis = /* @__PURE__ */ rule<Rule>(logis, "crps");
export const logs_logis = /* @__PURE__ */ rule<Rule>(logis, "logs");
export const dss_logis = /* @__PURE__ */ rule<Rule>(logis, "dss");
