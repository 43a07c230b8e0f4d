import { COUNT, type Family } from "../family.js";
import { type ParametricRule, rule } from "../rule.js";
import { binomialLogs } from "./binom.js";
import { countQuantile, isCount } from "./counts.js";

// The tails have no closed form, so they are summed over the counts that carry mass: the time grows with the sd.

/** Masses below exp(-DEPTH) of the largest in a sum are lost in its rounding. */
const DEPTH = 42;

const first = (n: number, k: number): number => Math.max(0, k - n);
const mean = (m: number, n: number, k: number): number => (k === 0 ? 0 : (k * m) / (m + n));
const mode = (m: number, n: number, k: number): number =>
  Math.min(Math.max(Math.floor(((k + 1) * (m + 1)) / (m + n + 2)), first(n, k)), m, k);

function variance(m: number, n: number, k: number): number {
  return m + n < 2 ? 0 : mean(m, n, k) * (n / (m + n)) * ((m + n - k) / (m + n - 1));
}

/** The mass is a ratio of binomial masses at any chance. At k / (m + n) they are near their modes, so little cancels. */
function logs(y: number, m: number, n: number, k: number): number {
  if (!isCount(y, first(n, k), Math.min(m, k))) return Infinity;
  if (first(n, k) === Math.min(m, k)) return 0;
  const prob = k / (m + n);
  const score = binomialLogs(y, m, prob) + binomialLogs(k - y, n, prob) - binomialLogs(k, m + n, prob);
  // A nearly certain count has a score near 0, whose digits are in the mass of the others.
  return score > 0.01 ? score : -Math.log1p(-lowerTail(y - 1, m, n, k) - lowerTail(k - y - 1, n, m, k));
}

/** P(X = x + 1) / P(X = x). */
function rise(x: number, m: number, n: number, k: number): number {
  return ((m - x) * (k - x)) / ((x + 1) * (n - k + x + 1));
}

/** A count under which the mass is negligible beside that at `top`, which is not above the mode. */
function lowerEnd(top: number, m: number, n: number, k: number): number {
  const stride = Math.ceil(Math.sqrt(variance(m, n, k)) / 2);
  const limit = logs(top, m, n, k) + DEPTH;
  let x = top;
  while (x > first(n, k) && logs(x, m, n, k) < limit) x = Math.max(x - stride, first(n, k));
  return x;
}

/** P(X <= top), for `top` below the mode, summed downwards until the terms vanish. */
function lowerTail(top: number, m: number, n: number, k: number): number {
  let total = 0;
  for (let x = top, mass = Math.exp(-logs(x, m, n, k)); mass > 1e-20 * total; mass /= rise(--x, m, n, k)) total += mass;
  return total;
}

/** Above the mode it counts the other kind, k - X, so that the sum is always a small tail. */
function cdf(x: number, m: number, n: number, k: number): number {
  const top = Math.floor(x);
  return top < mode(m, n, k) ? lowerTail(top, m, n, k) : 1 - lowerTail(k - top - 1, n, m, k);
}

/** The integral of (F(z) - 1{y <= z})² over z < top, where y is `offset` from `top`. */
function areaBelow(top: number, offset: number, m: number, n: number, k: number): number {
  let x = lowerEnd(top, m, n, k);
  let total = Math.max(x - top - offset, 0);
  for (let mass = Math.exp(-logs(x, m, n, k)), below = mass; x < top; x++, below += mass) {
    const before = Math.min(Math.max(top - x + offset, 0), 1);
    total += before * below * below + (1 - before) * (1 - below) * (1 - below);
    mass *= rise(x, m, n, k);
  }
  return total;
}

function crps(y: number, m: number, n: number, k: number): number {
  const top = mode(m, n, k);
  return areaBelow(top, y - top, m, n, k) + areaBelow(k - top, top - y, n, m, k);
}

export const hyper: Family = {
  names: ["hyper", "hypergeometric"],
  parameters: [
    { name: "m", range: COUNT },
    { name: "n", range: COUNT },
    { name: "k", range: COUNT },
  ],
  fault(m, n, k) {
    if (k > m + n) return `k is ${k}, but m + n is ${m + n}. Give a k of at most m + n.`;
    return Number.isSafeInteger(m + n) ? undefined : `m + n is ${m + n}. Give counts whose sum is below 2^53.`;
  },
  crps,
  logs,
  cdf,
  mass: (x, m, n, k) => Math.exp(-logs(x, m, n, k)),
  quantile: (p, m, n, k) => countQuantile((x) => cdf(x, m, n, k), p, mean(m, n, k), first(n, k), Math.min(m, k)),
  mean,
  variance,
};

/** The CRPS of the number of marked items among `k` drawn from `m` marked and `n` unmarked ones. */
export const crps_hyper = /* @__PURE__ */ rule<ParametricRule<"m" | "n" | "k">>(hyper, "crps");
/** The LogS of the number of marked items among `k` drawn from `m` marked and `n` unmarked ones. */
export const logs_hyper = /* @__PURE__ */ rule<ParametricRule<"m" | "n" | "k">>(hyper, "logs");
/** The Dawid-Sebastiani score of the number of marked items among `k` drawn from `m` marked and `n` unmarked ones. */
export const dss_hyper = /* @__PURE__ */ rule<ParametricRule<"m" | "n" | "k">>(hyper, "dss");
