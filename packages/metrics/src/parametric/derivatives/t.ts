import { ct } from "../bounded/ct.js";
import { student } from "../bounded/student-base.js";
import { tt } from "../bounded/tt.js";
import { t } from "../continuous/t.js";
import { gradientRule, hessianRule } from "./rules.js";

type Plain = "df" | "location" | "scale";
type Bounded = Plain | "lower" | "upper";

export const gradcrps_t = /* @__PURE__ */ gradientRule<Plain>(t, student, "plain");
export const hesscrps_t = /* @__PURE__ */ hessianRule<Plain>(t, student, "plain");
export const gradcrps_tt = /* @__PURE__ */ gradientRule<Bounded>(tt, student, "truncated");
export const hesscrps_tt = /* @__PURE__ */ hessianRule<Bounded>(tt, student, "truncated");
export const gradcrps_ct = /* @__PURE__ */ gradientRule<Bounded>(ct, student, "censored");
export const hesscrps_ct = /* @__PURE__ */ hessianRule<Bounded>(ct, student, "censored");
