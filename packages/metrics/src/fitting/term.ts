export type Role = "location" | "scale";

/** Named parameters: a number, or a value for each case (in a mixture, for each component). */
export type Values = Record<string, number | Float64Array>;

/** A free parameter, on the unconstrained scale on which it is optimised. */
export interface Term {
  readonly name: string;
  /** From the unconstrained scale to the parameter's. */
  readonly link: (eta: number) => number;
  /** The intercept, and then any slopes on the basis of its predictors. */
  readonly start: readonly number[];
  /** A large change on the unconstrained scale; 1 if absent. */
  readonly unit?: number;
  /** Which predictors it takes, and under which key its coefficients are reported. */
  readonly role?: Role;
  /** Another parameter that multiplies the result of the link. */
  readonly times?: string;
  /** In a mixture, its component. */
  readonly component?: number;
}

export const same = (eta: number): number => eta;

/** The parameters that values of the terms stand for. `components` is 0 unless the family is a mixture. */
export function assemble(
  terms: readonly Term[],
  etas: readonly (number | Float64Array)[],
  fixed: Values,
  components: number,
): Values {
  const values = { ...fixed };
  terms.forEach(({ name, link, times, component }, k) => {
    const eta = etas[k];
    const linked = typeof eta === "number" ? link(eta) : eta.map(link);
    if (component !== undefined) {
      // The first weight has no term: it stays at 1, and the others are relative to it.
      values[name] ??= new Float64Array(components).fill(1);
      (values[name] as Float64Array)[component] = linked as number;
    } else values[name] = times ? product(linked, values[times]) : linked;
  });
  if (components > 0 && terms.some(({ name }) => name === "w")) {
    const weights = values.w as Float64Array;
    values.w = product(weights, 1 / weights.reduce((total, weight) => total + weight));
  }
  return values;
}

export const at = (value: number | Float64Array, i: number): number => (typeof value === "number" ? value : value[i]);

function product(a: number | Float64Array, b: number | Float64Array): number | Float64Array {
  if (typeof a !== "number") return a.map((x, i) => x * at(b, i));
  return typeof b === "number" ? a * b : product(b, a);
}
