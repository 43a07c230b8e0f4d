import { type Family, POSITIVE } from "../family.js";
import { type ParametricRule, rule } from "../rule.js";
import { exp2 } from "./exp2.js";

export const exp: Family = {
  names: ["exp", "exponential"],
  parameters: [{ name: "rate", range: POSITIVE, default: 1 }],
  crps: (y, rate) => exp2.crps(y, 0, 1 / rate, 0, 0, 0, 0),
  logs: (y, rate) => exp2.logs(y, 0, 1 / rate, 0, 0, 0, 0),
  cdf: (x, rate) => exp2.cdf(x, 0, 1 / rate, 0, 0, 0, 0),
  quantile: (p, rate) => exp2.quantile(p, 0, 1 / rate, 0, 0, 0, 0),
  mean: (rate) => 1 / rate,
  variance: (rate) => rate ** -2,
};

type Rule = ParametricRule<"rate">;
export const crps_exp = /* @__PURE__ */ rule<Rule>(exp, "crps");
export const logs_exp = /* @__PURE__ */ rule<Rule>(exp, "logs");
export const dss_exp = /* @__PURE__ */ rule<Rule>(exp, "dss");
