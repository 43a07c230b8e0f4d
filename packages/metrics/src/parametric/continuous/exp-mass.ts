import { LOCATION, locationScale, SCALE } from "../location-scale.js";
import { type ParametricRule, rule } from "../rule.js";
import { MASS, PARETO } from "./gpd.js";

/** The generalised Pareto family at shape 0. */
export const expM = /* @__PURE__ */ locationScale({
  names: ["expM", "exponential-with-mass"],
  parameters: [LOCATION, SCALE, MASS],
  crps: (z, mass) => PARETO.crps(z, 0, mass),
  logs: (z, mass) => PARETO.logs(z, 0, mass),
  cdf: (z, mass) => PARETO.cdf(z, 0, mass),
  mass: (z, mass) => PARETO.mass(z, 0, mass),
  quantile: (p, mass) => PARETO.quantile(p, 0, mass),
  mean: (mass) => PARETO.mean(0, mass),
  variance: (mass) => PARETO.variance(0, mass),
});

type Rule = ParametricRule<"location" | "scale" | "mass">;
export const crps_expM = /* @__PURE__ */ rule<Rule>(expM, "crps");
export const logs_expM = /* @__PURE__ */ rule<Rule>(expM, "logs");
export const dss_expM = /* @__PURE__ */ rule<Rule>(expM, "dss");
