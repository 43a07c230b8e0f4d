import { type ParametricRule, rule } from "../rule.js";
import { familyOf } from "./forms.js";
import { normal } from "./normal-base.js";

export const cnorm = /* @__PURE__ */ familyOf(normal, "censored", ["cnorm", "censored normal"]);

type Rule = ParametricRule<"mean" | "sd" | "location" | "scale" | "lower" | "upper">;
export const crps_cnorm = /* @__PURE__ */ rule<Rule>(cnorm, "crps");
export const logs_cnorm = /* @__PURE__ */ rule<Rule>(cnorm, "logs");
export const dss_cnorm = /* @__PURE__ */ rule<Rule>(cnorm, "dss");
