import { type Form, type Parent, reader } from "../bounded/forms.js";
import type { Family, Kernel } from "../family.js";
import { evaluate, type ParametricRule } from "../rule.js";
import { censored, type Derivative, differentiate, truncated } from "./formulas.js";

/** The first derivatives of the CRPS by location and scale. */
export interface CrpsGradient<T = number> {
  dloc: T;
  dscale: T;
}

/** The second derivatives of the CRPS by location and scale. */
export interface CrpsHessian<T = number> {
  d2loc: T;
  d2scale: T;
  dloc_dscale: T;
}

export function derivativeKernel(parent: () => Parent, form: Form, derivative: Derivative): Kernel {
  const read = reader(parent(), form);
  const formula = form === "truncated" ? truncated : censored;
  return (y, a, b, c, d, e, f) => differentiate(formula, read(a, b, c, d, e, f), y, derivative);
}

function derivativeRule<R>(prefix: string, keys: Derivative[], family: Family, parent: () => Parent, form: Form): R {
  const task = { rule: `${prefix}_${family.names[0]}`, fault: family.crpsFault };
  return ((y: unknown, parameters: unknown, extra: unknown) =>
    Object.fromEntries(
      keys.map((key) => [
        key,
        evaluate(family, { ...task, kernel: derivativeKernel(parent, form, key) }, y, parameters, extra),
      ]),
    )) as R;
}

export function gradientRule<Name extends string>(
  family: Family,
  parent: () => Parent,
  form: Form,
): ParametricRule<Name, CrpsGradient, CrpsGradient<Float64Array>> {
  return derivativeRule("gradcrps", ["dloc", "dscale"], family, parent, form);
}

export function hessianRule<Name extends string>(
  family: Family,
  parent: () => Parent,
  form: Form,
): ParametricRule<Name, CrpsHessian, CrpsHessian<Float64Array>> {
  return derivativeRule("hesscrps", ["d2loc", "d2scale", "dloc_dscale"], family, parent, form);
}
