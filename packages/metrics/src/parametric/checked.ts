import type { Matrix, Scored, Value, Vector } from "../input/types.js";
import type { Family } from "./family.js";
import type { FamilyName } from "./family-names.js";
import { findFamily } from "./registry.js";
import { evaluate, type ScoreName, scoreTask } from "./rule.js";

/** A rule for any family, by its short or long name. An invalid parameter throws an error that names it. */
export interface CheckedRule {
  (y: Value, family: FamilyName, parameters?: Readonly<Record<string, Value>>): number;
  (y: Vector, family: FamilyName, parameters?: Readonly<Record<string, Value | Vector | Matrix>>): Float64Array;
  (y: Value, family: FamilyName, parameters: Readonly<Record<string, Value | Vector | Matrix>>): number | Float64Array;
}

function checked(score: ScoreName): CheckedRule {
  return ((y: unknown, name: string, parameters: unknown, extra: unknown): Scored => {
    const family = findFamily(score, name) as Family;
    return evaluate(family, scoreTask(family, score, score, true), y, parameters, extra);
  }) as CheckedRule;
}

/** The continuous ranked probability score, as in `crps(1.5, "normal", { mean: 0, sd: 1 })`. */
export const crps: CheckedRule = /* @__PURE__ */ checked("crps");
/** The logarithmic score: -ln of the density, or of the mass at a point that has one. */
export const logs: CheckedRule = /* @__PURE__ */ checked("logs");
/** The Dawid-Sebastiani score, wherever the variance is finite. */
export const dss: CheckedRule = /* @__PURE__ */ checked("dss");
