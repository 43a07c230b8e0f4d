import { type ParametricRule, rule } from "../rule.js";
import { familyOf } from "./forms.js";
import { student } from "./student-base.js";

export const tt = /* @__PURE__ */ familyOf(student, "truncated", ["tt", "truncated t"]);

type Rule = ParametricRule<"df" | "location" | "scale" | "lower" | "upper">;
export const crps_tt = /* @__PURE__ */ rule<Rule>(tt, "crps");
export const logs_tt = /* @__PURE__ */ rule<Rule>(tt, "logs");
export const dss_tt = /* @__PURE__ */ rule<Rule>(tt, "dss");
