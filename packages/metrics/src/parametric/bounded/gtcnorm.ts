import { type ParametricRule, rule } from "../rule.js";
import { familyOf } from "./forms.js";
import { normal } from "./normal-base.js";

export const gtcnorm = /* @__PURE__ */ familyOf(normal, "generalised", [
  "gtcnorm",
  "generalized truncated/censored normal",
]);

type Rule = ParametricRule<"mean" | "sd" | "location" | "scale" | "lower" | "upper" | "lmass" | "umass">;
export const crps_gtcnorm = /* @__PURE__ */ rule<Rule>(gtcnorm, "crps");
export const logs_gtcnorm = /* @__PURE__ */ rule<Rule>(gtcnorm, "logs");
export const dss_gtcnorm = /* @__PURE__ */ rule<Rule>(gtcnorm, "dss");
