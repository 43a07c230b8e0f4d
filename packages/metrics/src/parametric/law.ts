import { discreteFamilies } from "./discrete/index.js";
import type { Family, Kernel } from "./family.js";
import { findFamily } from "./registry.js";
import { evaluate, scoreTask, type Task } from "./rule.js";

/** One distribution: a family at fixed, valid parameters. */
export interface Law {
  /** Why it has no CRPS, if it has none. */
  readonly crpsFault: string | undefined;
  /** Whether all its mass is on whole numbers. */
  readonly isCount: boolean;
  crps(y: number): number;
  logs(y: number): number;
  dss(y: number): number;
  cdf(x: number): number;
  mass(x: number): number;
  quantile(p: number): number;
  mean(): number;
  variance(): number;
}

type Values = Parameters<Family["mean"]>;

/** Throws, in the name of `rule`, at an unknown family or a parameter that is unknown, absent or invalid. */
export function lawOf(rule: string, name: unknown, parameters: unknown): Law {
  const family = findFamily(rule, name) as Family;
  let values: Values | undefined;
  const capture: Task["kernel"] = (_, ...given) => {
    values = given;
    return 0;
  };
  const result = evaluate(family, { rule, checked: true, kernel: capture }, 0, parameters);
  if (typeof result !== "number")
    throw new TypeError(`${rule}: a parameter has several values. Give one number for each.`);
  if (!values) throw new RangeError(`${rule}: a parameter is missing. Give each a value.`);
  const p = values;
  const at =
    (kernel?: Kernel) =>
    (x: number): number =>
      Number.isNaN(x) ? x : (kernel?.(x, ...p) ?? 0);
  const crpsFault = family.crpsFault?.(...p);
  return {
    crpsFault,
    isCount: discreteFamilies().includes(family),
    crps: crpsFault === undefined ? at(family.crps) : () => Number.NaN,
    logs: at(family.logs),
    dss: at(scoreTask(family, "dss", rule).kernel),
    cdf: at(family.cdf),
    mass: at(family.mass),
    quantile: at(family.quantile),
    mean: () => family.mean(...p),
    variance: () => family.variance(...p),
  };
}
