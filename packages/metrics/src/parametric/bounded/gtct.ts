import { type ParametricRule, rule } from "../rule.js";
import { familyOf } from "./forms.js";
import { student } from "./student-base.js";

export const gtct = /* @__PURE__ */ familyOf(student, "generalised", ["gtct", "generalized truncated/censored t"]);

type Rule = ParametricRule<"df" | "location" | "scale" | "lower" | "upper" | "lmass" | "umass">;
export const crps_gtct = /* @__PURE__ */ rule<Rule>(gtct, "crps");
export const logs_gtct = /* @__PURE__ */ rule<Rule>(gtct, "logs");
export const dss_gtct = /* @__PURE__ */ rule<Rule>(gtct, "dss");
