import { LOCATION, SCALE } from "../location-scale.js";
import type { Base } from "./base.js";
import type { Parent } from "./forms.js";

/** The integral of P(X > t) from |x| to infinity. */
const excess = (x: number): number => Math.log1p(Math.exp(-Math.abs(x)));

function spread(x: number): number {
  if (x < 0) return 1 - spread(-x);
  const tail = 1 / (1 + Math.exp(x));
  if (tail === 0) return 0;
  // The integral of the squared tail is -ln(1 - tail) - tail, which cancels for a small tail; its series does not.
  let squared = 0;
  if (tail > 0.05) squared = excess(x) - tail;
  else for (let k = 2, power = tail * tail; k < 16; k++, power *= tail) squared += power / k;
  return tail * (x * tail + 2 * excess(x)) - squared;
}

let base: Base | undefined;

function logisticBase(): Base {
  base ??= {
    tailIndex: Number.POSITIVE_INFINITY,
    logPeak: -2 * Math.LN2,
    logRatio: (x, d) => -Math.abs(d) - 2 * Math.log1p(Math.expm1(-Math.abs(d)) / (1 + Math.exp(Math.abs(x)))),
    slope: (x) => -Math.tanh(x / 2),
    mills: (x) => 1 + Math.exp(-x),
    moment: (x) => Math.abs(x) / (1 + Math.exp(Math.abs(x))) + excess(x),
    spread,
  };
  return base;
}

export const logistic = (): Parent => ({ parameters: [LOCATION, SCALE], base: logisticBase });
