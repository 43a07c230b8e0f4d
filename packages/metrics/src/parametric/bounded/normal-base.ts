import { normalMills } from "../../special/mills.js";
import { INVERSE_SQRT_PI, LOG_SQRT_TWO_PI, normalCdf } from "../../special/normal.js";
import { norm } from "../continuous/norm.js";
import type { Base } from "./base.js";
import type { Parent } from "./forms.js";

let base: Base | undefined;

export function normalBase(): Base {
  base ??= {
    tailIndex: Number.POSITIVE_INFINITY,
    logPeak: -LOG_SQRT_TWO_PI,
    logRatio: (x, d) => -d * (x + d / 2),
    slope: (x) => -x,
    mills: normalMills,
    moment: (x) => Math.exp(-0.5 * x * x - LOG_SQRT_TWO_PI),
    spread: (x) => normalCdf(-Math.SQRT2 * x) * INVERSE_SQRT_PI,
  };
  return base;
}

export const normal = (): Parent => ({ parameters: norm.parameters, base: normalBase });
