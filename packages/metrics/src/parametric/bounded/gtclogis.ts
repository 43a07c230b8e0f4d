import { type ParametricRule, rule } from "../rule.js";
import { familyOf } from "./forms.js";
import { logistic } from "./logistic-base.js";

export const gtclogis = /* @__PURE__ */ familyOf(logistic, "generalised", [
  "gtclogis",
  "generalized truncated/censored logistic",
]);

type Rule = ParametricRule<"location" | "scale" | "lower" | "upper" | "lmass" | "umass">;
export const crps_gtclogis = /* @__PURE__ */ rule<Rule>(gtclogis, "crps");
export const logs_gtclogis = /* @__PURE__ */ rule<Rule>(gtclogis, "logs");
export const dss_gtclogis = /* @__PURE__ */ rule<Rule>(gtclogis, "dss");
