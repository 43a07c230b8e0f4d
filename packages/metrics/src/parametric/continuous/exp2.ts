import { LOCATION, locationScale, SCALE } from "../location-scale.js";
import { type ParametricRule, rule } from "../rule.js";
import { PARETO } from "./gpd.js";

export const exp2 = /* @__PURE__ */ locationScale({
  names: ["exp2", "shifted-exponential"],
  parameters: [LOCATION, SCALE],
  crps: (z) => PARETO.crps(z, 0, 0),
  logs: (z) => PARETO.logs(z, 0, 0),
  cdf: (z) => PARETO.cdf(z, 0, 0),
  quantile: (p) => PARETO.quantile(p, 0, 0),
  mean: () => 1,
  variance: () => 1,
});

type Rule = ParametricRule<"location" | "scale">;
export const crps_exp2 = /* @__PURE__ */ rule<Rule>(exp2, "crps");
export const logs_exp2 = /* @__PURE__ */ rule<Rule>(exp2, "logs");
export const dss_exp2 = /* @__PURE__ */ rule<Rule>(exp2, "dss");
