import { dawidSebastiani } from "./dawid-sebastiani.js";
import { errorSpread } from "./error-spread.js";
import { type Kernel, NOT_NEGATIVE, type Parameter, REAL } from "./family.js";
import { evaluate, type ParametricRule } from "./rule.js";

const MEAN: Parameter = { name: "mean", range: REAL, default: 0 };
const VARIANCE: Parameter = { name: "variance", also: ["var"], range: NOT_NEGATIVE, default: 1 };
const SKEWNESS: Parameter = { name: "skewness", also: ["skew"], range: REAL, default: 0 };

function momentRule<R>(rule: string, parameters: readonly Parameter[], kernel: Kernel): R {
  return ((y: unknown, moments: unknown, extra: unknown) =>
    evaluate({ parameters }, { rule, kernel }, y, moments, extra)) as R;
}

/** The Dawid-Sebastiani score, (y - mean)² / variance + ln variance. NaN unless the variance is above 0. */
export const dss_moments = /* @__PURE__ */ momentRule<ParametricRule<"mean" | "variance" | "var">>(
  "dss_moments",
  [MEAN, VARIANCE],
  dawidSebastiani,
);

/** The error-spread score (Christensen, Moroz and Palmer 2015): (variance - e² - e sd skewness)², with e = mean - y. */
export const ess_moments = /* @__PURE__ */ momentRule<
  ParametricRule<"mean" | "variance" | "var" | "skewness" | "skew">
>("ess_moments", [MEAN, VARIANCE, SKEWNESS], errorSpread);
