import { type ParametricRule, rule } from "../rule.js";
import { familyOf } from "./forms.js";
import { logistic } from "./logistic-base.js";

export const tlogis = /* @__PURE__ */ familyOf(logistic, "truncated", ["tlogis", "truncated logistic"]);

type Rule = ParametricRule<"location" | "scale" | "lower" | "upper">;
export const crps_tlogis = /* @__PURE__ */ rule<Rule>(tlogis, "crps");
export const logs_tlogis = /* @__PURE__ */ rule<Rule>(tlogis, "logs");
export const dss_tlogis = /* @__PURE__ */ rule<Rule>(tlogis, "dss");
