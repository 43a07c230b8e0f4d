import { LOCATION, locationScale, SCALE, type Symmetric } from "../location-scale.js";
import { type ParametricRule, rule } from "../rule.js";

export const LAPLACE: Symmetric = {
  logs: (z) => Math.abs(z) + Math.LN2,
  cdf: (z) => (z < 0 ? Math.exp(z) / 2 : 1 - Math.exp(-z) / 2),
  quantile: (p) => (p <= 0.5 ? Math.log(2 * p) : -Math.log(2 * (1 - p))),
};

export const lapl = /* @__PURE__ */ locationScale({
  names: ["lapl", "laplace"],
  parameters: [LOCATION, SCALE],
  crps: (z) => Math.abs(z) + Math.exp(-Math.abs(z)) - 0.75,
  ...LAPLACE,
  mean: () => 0,
  variance: () => 2,
});

type Rule = ParametricRule<"location" | "scale">;
export const crps_lapl = /* @__PURE__ */ rule<Rule>(lapl, "crps");
export const logs_lapl = /* @__PURE__ */ rule<Rule>(lapl, "logs");
export const dss_lapl = /* @__PURE__ */ rule<Rule>(lapl, "dss");
