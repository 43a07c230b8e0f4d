import { weighted } from "../../numeric/arithmetic.js";
import { betaLower, logBetaKernel } from "../../special/incomplete-beta.js";
import { type Family, NOT_NEGATIVE, type Range } from "../family.js";
import { type ParametricRule, rule } from "../rule.js";
import { countQuantile, isCount } from "./counts.js";
import { type Panjer, panjerCrps } from "./panjer.js";
import { poissonCdf, poissonLogs } from "./pois.js";

// The kernels take mu. It has full precision when it comes from prob, and gives both prob and 1 - prob back as
// quotients; whereas a prob near 1 has lost the digits of mu.

const SIZE: Range = { holds: (x) => x > 0, wanted: "a number above 0, which may be infinite" };
const SUCCESS: Range = { holds: (x) => x > 0 && x <= 1, wanted: "a number above 0 and at most 1" };
/** The bound on mu and mu / size, whose squares must be finite. */
const LARGEST = 1e150;
/** The size from which the distribution is Poisson to double precision. */
const POISSON_SIZE = 1e200;

/** P(X <= x) for the given shape, at the success probability size / (size + mu). */
function cdfWithShape(x: number, shape: number, size: number, mu: number): number {
  if (size >= POISSON_SIZE || x < 0 || x === Infinity) return poissonCdf(x, mu);
  return betaLower(shape, Math.floor(x) + 1, size / (size + mu), mu / (size + mu));
}

const cdf = (x: number, size: number, mu: number): number => cdfWithShape(x, size, size, mu);

function logs(y: number, size: number, mu: number): number {
  if (size >= POISSON_SIZE || !isCount(y, 0, Infinity)) return poissonLogs(y, mu);
  if (y === 0) return size * Math.log1p(mu / size);
  return Math.log(y) - logBetaKernel(size, y, size / (size + mu), mu / (size + mu));
}

const member: Panjer = { cdf, logs, biasedCdf: (x, size, mu) => cdfWithShape(x, size + 1, size, mu) };

export const nbinom: Family = {
  names: ["nbinom", "negative-binomial"],
  parameters: [
    { name: "size", range: SIZE },
    {
      name: "mu",
      range: NOT_NEGATIVE,
      instead: { name: "prob", range: SUCCESS, convert: (prob, size) => weighted((1 - prob) / prob, size) },
    },
  ],
  fault: (size, mu) =>
    mu <= LARGEST * Math.min(size, 1)
      ? undefined
      : `the mean is ${mu} and size is ${size}. Give parameters that keep the mean, and the mean over size, below ${LARGEST}.`,
  crps: (y, size, mu) => panjerCrps(member, y, size, mu, mu, size < POISSON_SIZE ? 1 / size : 0),
  logs,
  cdf,
  mass: (x, size, mu) => Math.exp(-logs(x, size, mu)),
  quantile: (p, size, mu) => countQuantile((x) => cdf(x, size, mu), p, mu, 0, mu > 0 ? Infinity : 0),
  mean: (_, mu) => mu,
  variance: (size, mu) => mu * (1 + mu / size),
};

/** The CRPS of a negative binomial distribution with `size`, and `prob` or the mean `mu`. */
export const crps_nbinom = /* @__PURE__ */ rule<ParametricRule<"size" | "prob" | "mu">>(nbinom, "crps");
/** The LogS of a negative binomial distribution with `size`, and `prob` or the mean `mu`. */
export const logs_nbinom = /* @__PURE__ */ rule<ParametricRule<"size" | "prob" | "mu">>(nbinom, "logs");
/** The Dawid-Sebastiani score of a negative binomial distribution with `size`, and `prob` or the mean `mu`. */
export const dss_nbinom = /* @__PURE__ */ rule<ParametricRule<"size" | "prob" | "mu">>(nbinom, "dss");
