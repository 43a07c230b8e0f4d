import { normaliseWeights } from "../../input/weights.js";
import { logAdd } from "../../numeric/arithmetic.js";
import { quantileFromGap } from "../../numeric/root.js";
import { sum } from "../../numeric/sum.js";
import { logNormalTail } from "../../special/mills.js";
import { normalCdf } from "../../special/normal.js";
import { dawidSebastiani } from "../dawid-sebastiani.js";
import { type Family, NOT_NEGATIVE, REAL } from "../family.js";
import { type MixtureRule, rule } from "../rule.js";
import { mixtureCrps } from "./mixture-crps.js";
import { NORMAL } from "./norm.js";

function shares(w: Float64Array): Float64Array {
  const copy = w.slice();
  normaliseWeights(copy);
  return copy;
}

/** The weighted mean of a value of each component; one with no weight does not count. */
function average(w: Float64Array, value: (i: number) => number): number {
  return sum(w.map((weight, i) => weight && weight * value(i))) / sum(w);
}

function logs(y: number, m: Float64Array, s: Float64Array, w: Float64Array): number {
  const terms = shares(w).map((share, i) => {
    if (share === 0 || s[i] === 0) return share > 0 && y === m[i] ? NaN : Infinity;
    return NORMAL.logs((y - m[i]) / s[i]) + Math.log(s[i]) - Math.log(share);
  });
  const least = terms.reduce((a, b) => Math.min(a, b));
  return least === Infinity ? least : least - Math.log(sum(terms.map((term) => Math.exp(least - term))));
}

function cdf(x: number, m: Float64Array, s: Float64Array, w: Float64Array): number {
  return average(w, (i) => (s[i] === 0 ? Number(x >= m[i]) : normalCdf((x - m[i]) / s[i])));
}

/** Has the sign of cdf(x) - p. Between distant components the cdf rounds to the weight of those below, so their tails decide. */
function cdfGap(x: number, p: number, m: Float64Array, s: Float64Array, w: Float64Array): number {
  if (average(w, (i) => Number(m[i] <= x)) !== p) return cdf(x, m, s, w) - p;
  let [fromAbove, fromBelow] = [-Infinity, -Infinity];
  for (let i = 0; i < m.length; i++) {
    if (s[i] === 0) continue;
    const tail = Math.log(w[i]) + logNormalTail(Math.abs(x - m[i]) / s[i]);
    if (m[i] <= x) fromBelow = logAdd(fromBelow, tail);
    else fromAbove = logAdd(fromAbove, tail);
  }
  return fromAbove === fromBelow ? 0 : Math.tanh(fromAbove - fromBelow);
}

const mean = (m: Float64Array, _: Float64Array, w: Float64Array): number => average(w, (i) => m[i]);

function variance(m: Float64Array, s: Float64Array, w: Float64Array): number {
  const origin = mean(m, s, w);
  const rest = average(w, (i) => m[i] - origin);
  return average(w, (i) => s[i] ** 2 + (m[i] - origin - rest) ** 2);
}

/** Normal components with means `m`, sds `s` and weights `w` on any scale. */
export const mixnorm: Family<Float64Array> = {
  names: ["mixnorm", "normal-mixture", "mixture-normal"],
  mixture: true,
  parameters: [
    { name: "m", range: REAL },
    { name: "s", range: NOT_NEGATIVE },
    { name: "w", range: NOT_NEGATIVE, default: 1 },
  ],
  fault(m, _, w) {
    if (m.length === 0) return "m is empty. Give at least one component.";
    const total = sum(w);
    return total > 0 && total < Infinity ? undefined : `w totals ${total}. Give weights with a finite total above 0.`;
  },
  crps: (y, m, s, w) => mixtureCrps(y, m, s, shares(w)),
  logs,
  dss(y, m, s, w) {
    const origin = mean(m, s, w);
    return dawidSebastiani(
      y - origin,
      average(w, (i) => m[i] - origin),
      variance(m, s, w),
    );
  },
  cdf,
  mass: (x, m, s, w) => average(w, (i) => Number(s[i] === 0 && x === m[i])),
  quantile: (p, m, s, w) => quantileFromGap((x) => cdfGap(x, p, m, s, w), p, mean(m, s, w)),
  mean,
  variance,
};

type Rule = MixtureRule<"m" | "s" | "w">;
export const crps_mixnorm = /* @__PURE__ */ rule<Rule, Float64Array>(mixnorm, "crps");
export const logs_mixnorm = /* @__PURE__ */ rule<Rule, Float64Array>(mixnorm, "logs");
export const dss_mixnorm = /* @__PURE__ */ rule<Rule, Float64Array>(mixnorm, "dss");
