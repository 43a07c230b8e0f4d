import { checkOptions } from "../input/options.js";
import type { Matrix, Scored, Value, Vector } from "../input/types.js";
import { expectedCrps, type Scorable } from "./expected-crps.js";
import type { Family, Kernel } from "./family.js";
import { findFamily } from "./registry.js";
import { evaluate } from "./rule.js";

/** CRPS = `uncertainty` + `absolute_error` - `anticipated`. */
export interface CrpsComponents<T = number> {
  /** Unger's S0: the CRPS that an observation at the median would get. */
  uncertainty: T;
  /** His A: the distance from the median to the observation. */
  absolute_error: T;
  /** His W: the part of that error which the forecast allowed for, from 0 to A. */
  anticipated: T;
  /** The mean CRPS if the forecast is right. */
  expected: T;
}

type One = Readonly<Record<string, Value>>;
type Many = Readonly<Record<string, Value | Vector | Matrix>>;

/** The partition of a parametric forecast's CRPS (Unger 1985, equations 5 and 6). It takes the arguments of `crps`. */
export function crps_components(y: Value, family: string, parameters?: One): CrpsComponents;
export function crps_components(y: Vector, family: string, parameters?: Many): CrpsComponents<Float64Array>;
export function crps_components(y: Value, family: string, parameters: Many): CrpsComponents<number | Float64Array>;
export function crps_components(
  y: unknown,
  name: string,
  parameters?: unknown,
  options?: unknown,
): CrpsComponents<Scored> {
  const rule = "crps_components";
  checkOptions(rule, options);
  const family = findFamily(rule, name) as Family;
  const each = (part: (law: Scorable, y: number) => number): Scored => {
    const kernel: Kernel = (observed, ...p) => {
      const law: Scorable = {
        mean: () => family.mean(...p),
        crps: (x) => family.crps(x, ...p),
        cdf: (x) => family.cdf(x, ...p),
        quantile: (level) => family.quantile(level, ...p),
      };
      return part(law, observed);
    };
    return evaluate(family, { rule, checked: true, kernel, fault: family.crpsFault }, y, parameters);
  };
  return {
    uncertainty: each(({ crps, quantile }) => crps(quantile(0.5))),
    absolute_error: each(({ quantile }, observed) => Math.abs(observed - quantile(0.5))),
    anticipated: each(anticipated),
    expected: each(expectedCrps),
  };
}

/** W = S0 + A - CRPS. It stops growing where the distribution ends, so a distant y, at which A - CRPS cancels, is moved in. */
function anticipated({ crps, quantile }: Scorable, y: number): number {
  const median = quantile(0.5);
  const uncertainty = crps(median);
  const distant = Math.abs(y - median) > 1e4 * uncertainty;
  const near = distant ? Math.min(Math.max(y, quantile(Number.EPSILON)), quantile(1 - Number.EPSILON)) : y;
  const error = Math.abs(near - median);
  return Math.min(Math.max(uncertainty + error - crps(near), 0), error);
}
