import { weighted } from "../../numeric/arithmetic.js";
import { betaUpper, logBetaKernel } from "../../special/incomplete-beta.js";
import { COUNT, type Family, PROBABILITY } from "../family.js";
import { type ParametricRule, rule } from "../rule.js";
import { countQuantile, isCount } from "./counts.js";
import { type Panjer, panjerCrps } from "./panjer.js";

function cdf(x: number, size: number, prob: number): number {
  if (x < 0 || x >= size) return Number(x >= 0);
  return betaUpper(Math.floor(x) + 1, size - Math.floor(x), prob);
}

export function binomialLogs(y: number, size: number, prob: number): number {
  if (!isCount(y, 0, size)) return Infinity;
  if (y === 0) return weighted(size, -Math.log1p(-prob));
  if (y === size) return size * Math.abs(Math.log(prob));
  return Math.log(y * ((size - y) / size)) - logBetaKernel(y, size - y, prob);
}

const member: Panjer = { cdf, logs: binomialLogs, biasedCdf: (x, size, prob) => cdf(x, size - 1, prob) };

/** Counts the rarer outcome, whose mean keeps its digits. */
function crps(y: number, size: number, prob: number): number {
  return prob > 0.5 ? crps(size - y, size, 1 - prob) : panjerCrps(member, y, size, prob, size * prob, -1 / size);
}

export const binom: Family = {
  names: ["binom", "binomial"],
  parameters: [
    { name: "size", range: COUNT },
    { name: "prob", range: PROBABILITY },
  ],
  crps,
  logs: binomialLogs,
  cdf,
  mass: (x, size, prob) => Math.exp(-binomialLogs(x, size, prob)),
  quantile: (p, size, prob) =>
    countQuantile((x) => cdf(x, size, prob), p, size * prob, prob < 1 ? 0 : size, prob > 0 ? size : 0),
  mean: (size, prob) => size * prob,
  variance: (size, prob) => size * prob * (1 - prob),
};

/** The CRPS of a binomial distribution of `size` trials, each with chance `prob`. */
export const crps_binom = /* @__PURE__ */ rule<ParametricRule<"size" | "prob">>(binom, "crps");
/** The LogS of a binomial distribution of `size` trials, each with chance `prob`. */
export const logs_binom = /* @__PURE__ */ rule<ParametricRule<"size" | "prob">>(binom, "logs");
/** The Dawid-Sebastiani score of a binomial distribution of `size` trials, each with chance `prob`. */
export const dss_binom = /* @__PURE__ */ rule<ParametricRule<"size" | "prob">>(binom, "dss");
