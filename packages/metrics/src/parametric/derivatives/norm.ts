import { cnorm } from "../bounded/cnorm.js";
import { normal } from "../bounded/normal-base.js";
import { tnorm } from "../bounded/tnorm.js";
import { norm } from "../continuous/norm.js";
import { gradientRule, hessianRule } from "./rules.js";

type Plain = "mean" | "sd" | "location" | "scale";
type Bounded = Plain | "lower" | "upper";

export const gradcrps_norm = /* @__PURE__ */ gradientRule<Plain>(norm, normal, "plain");
export const hesscrps_norm = /* @__PURE__ */ hessianRule<Plain>(norm, normal, "plain");
export const gradcrps_tnorm = /* @__PURE__ */ gradientRule<Bounded>(tnorm, normal, "truncated");
export const hesscrps_tnorm = /* @__PURE__ */ hessianRule<Bounded>(tnorm, normal, "truncated");
export const gradcrps_cnorm = /* @__PURE__ */ gradientRule<Bounded>(cnorm, normal, "censored");
export const hesscrps_cnorm = /* @__PURE__ */ hessianRule<Bounded>(cnorm, normal, "censored");
