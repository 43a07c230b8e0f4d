import { type ParametricRule, rule } from "../rule.js";
import { familyOf } from "./forms.js";
import { normal } from "./normal-base.js";

export const tnorm = /* @__PURE__ */ familyOf(normal, "truncated", ["tnorm", "truncated normal"]);

type Rule = ParametricRule<"mean" | "sd" | "location" | "scale" | "lower" | "upper">;
export const crps_tnorm = /* @__PURE__ */ rule<Rule>(tnorm, "crps");
export const logs_tnorm = /* @__PURE__ */ rule<Rule>(tnorm, "logs");
export const dss_tnorm = /* @__PURE__ */ rule<Rule>(tnorm, "dss");
