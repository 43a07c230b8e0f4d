import { decayIntegral } from "../../special/relative.js";
import { type ParametricRule, rule } from "../rule.js";
import { distanceFromMedian, LOCATION_LOG, logScale, SCALE_LOG, scaleLogFault } from "./log-scale.js";
import { LOGISTIC } from "./logis.js";

/**
 * The integral of exp(a u) P(Z > u)^power from 0 to z, for a logistic Z and |a| < 1. In v = P(Z > u) it is the integral of
 * v^(power - a - 1) (1 - v)^(a - 1) up to 1/2, whose binomial series has only positive terms.
 */
function tailIntegral(a: number, power: number, z: number): number {
  const depth = z + Math.log1p(Math.expm1(-z) / 2);
  const [kept, lost] = [Math.exp(-depth), -Math.expm1(-depth)];
  const first = power - a;
  let share = first * decayIntegral(first, depth);
  let total = 0;
  for (let n = 0, factor = 1; n < 60; n++) {
    total += (factor * share) / (first + n);
    factor *= (n + 1 - a) / (2 * n + 2);
    share = lost + kept * share;
  }
  return total * 2 ** -first;
}

/** (tan b / b - 1) / b², the squared coefficient of variation over b², at b = pi s. */
function relativeVariance(s: number): number {
  const q = (Math.PI * s) ** 2;
  if (s < 0.01) return 1 / 3 + q * (2 / 15 + q * (17 / 315 + q * (62 / 2835 + (q * 1382) / 155925)));
  return (Math.sin(Math.PI * s) / Math.sin(Math.PI * (0.5 - s)) / (Math.PI * s) - 1) / q;
}

function logMean(s: number): number {
  if (s >= 1) return Infinity;
  const q = (Math.PI * s) ** 2;
  if (s < 0.01) return q * (1 / 6 + q * (1 / 180 + q * (1 / 2835 + q / 37800)));
  return Math.log((Math.PI * s) / Math.sin(Math.PI * Math.min(s, 1 - s)));
}

export const llogis = /* @__PURE__ */ logScale({
  names: ["llogis", "log-logistic"],
  parameters: [LOCATION_LOG, SCALE_LOG],
  base: LOGISTIC,
  crpsFault: scaleLogFault,
  // The score at the median, plus the integral of |2 F - 1| from there to y.
  crps(y, l, m, s) {
    const atMedian = tailIntegral(s, 2, Infinity) + tailIntegral(-s, 2, Infinity);
    return (
      distanceFromMedian(y, l, m) + Math.exp(m) * s * (atMedian - 2 * tailIntegral(l > 0 ? s : -s, 1, Math.abs(l) / s))
    );
  },
  logsAtZero: (s) => (s === 1 ? 0 : (1 - s) * Infinity),
  logMean,
  logVariation: (s) => (s < 0.5 ? Math.log(Math.PI * s * Math.sqrt(relativeVariance(s))) : Infinity),
});

type Rule = ParametricRule<"locationlog" | "scalelog">;
export const crps_llogis = /* @__PURE__ */ rule<Rule>(llogis, "crps");
export const logs_llogis = /* @__PURE__ */ rule<Rule>(llogis, "logs");
export const dss_llogis = /* @__PURE__ */ rule<Rule>(llogis, "dss");
