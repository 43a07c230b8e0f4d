import { familyOf } from "../bounded/forms.js";
import { student } from "../bounded/student-base.js";
import type { Family } from "../family.js";
import { type ParametricRule, rule } from "../rule.js";

/** The truncated t with no bounds, whose quadrature takes over where the closed form cancels: as df nears 1. */
function studentFamily(): Family {
  return {
    ...familyOf(student, "plain", ["t", "student t"]),
    mean: (location, scale, df) => (df > 1 || scale === 0 ? location : NaN),
    variance: (_location, scale, df) => (scale === 0 ? 0 : df > 2 ? scale * scale * (1 + 2 / (df - 2)) : Infinity),
  };
}

export const t = /* @__PURE__ */ studentFamily();

type Rule = ParametricRule<"df" | "location" | "scale">;
export const crps_t = /* @__PURE__ */ rule<Rule>(t, "crps");
export const logs_t = /* @__PURE__ */ rule<Rule>(t, "logs");
export const dss_t = /* @__PURE__ */ rule<Rule>(t, "dss");
