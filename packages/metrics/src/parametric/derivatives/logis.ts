import { clogis } from "../bounded/clogis.js";
import { logistic } from "../bounded/logistic-base.js";
import { tlogis } from "../bounded/tlogis.js";
import { logis } from "../continuous/logis.js";
import { gradientRule, hessianRule } from "./rules.js";

type Plain = "location" | "scale";
type Bounded = Plain | "lower" | "upper";

export const gradcrps_logis = /* @__PURE__ */ gradientRule<Plain>(logis, logistic, "plain");
export const hesscrps_logis = /* @__PURE__ */ hessianRule<Plain>(logis, logistic, "plain");
export const gradcrps_tlogis = /* @__PURE__ */ gradientRule<Bounded>(tlogis, logistic, "truncated");
export const hesscrps_tlogis = /* @__PURE__ */ hessianRule<Bounded>(tlogis, logistic, "truncated");
export const gradcrps_clogis = /* @__PURE__ */ gradientRule<Bounded>(clogis, logistic, "censored");
export const hesscrps_clogis = /* @__PURE__ */ hessianRule<Bounded>(clogis, logistic, "censored");
