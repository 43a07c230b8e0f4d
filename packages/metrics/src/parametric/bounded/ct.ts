import { type ParametricRule, rule } from "../rule.js";
import { familyOf } from "./forms.js";
import { student } from "./student-base.js";

export const ct = /* @__PURE__ */ familyOf(student, "censored", ["ct", "censored t"]);

type Rule = ParametricRule<"df" | "location" | "scale" | "lower" | "upper">;
export const crps_ct = /* @__PURE__ */ rule<Rule>(ct, "crps");
export const logs_ct = /* @__PURE__ */ rule<Rule>(ct, "logs");
export const dss_ct = /* @__PURE__ */ rule<Rule>(ct, "dss");
