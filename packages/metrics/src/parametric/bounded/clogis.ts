import { type ParametricRule, rule } from "../rule.js";
import { familyOf } from "./forms.js";
import { logistic } from "./logistic-base.js";

export const clogis = /* @__PURE__ */ familyOf(logistic, "censored", ["clogis", "censored logistic"]);

type Rule = ParametricRule<"location" | "scale" | "lower" | "upper">;
export const crps_clogis = /* @__PURE__ */ rule<Rule>(clogis, "crps");
export const logs_clogis = /* @__PURE__ */ rule<Rule>(clogis, "logs");
export const dss_clogis = /* @__PURE__ */ rule<Rule>(clogis, "dss");
