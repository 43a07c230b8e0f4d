// The Cramér distance between two parametric distributions, by adaptive quadrature.

import { logistic } from "../numeric/arithmetic.js";
import { simpson } from "../numeric/simpson.js";
import type { Law } from "../parametric/law.js";

/** A distribution with the ends of panels that cover it. The cdf of a count is constant within each. */
export interface PanelledLaw {
  readonly law: Law;
  readonly ends: Float64Array;
  /** The size of its spread, against which errors are judged. */
  readonly spread: number;
}

/** Panels end at the levels whose logits are even numbers up to this. A tail beyond the last holds under 1e-12. */
const LAST_LOGIT = 28;
const MOST_COUNTS = 1_000_000;
/** The error allowed in one step, as a share of the spreads. */
const TOLERANCE = 1e-14;

/** The panels of a distribution that has a mean, or else why it has none. */
export function panelledLaw(law: Law): PanelledLaw | string {
  const spread = law.crps(law.quantile(0.5));
  if (!law.isCount) {
    const levels = Array.from({ length: LAST_LOGIT + 1 }, (_, k) => logistic(2 * k - LAST_LOGIT));
    return { law, spread, ends: Float64Array.from(levels, (level) => law.quantile(level)).filter(Number.isFinite) };
  }
  const [least, most] = [-LAST_LOGIT, LAST_LOGIT].map((logit) => law.quantile(logistic(logit)));
  if (!(most - least < MOST_COUNTS))
    return `its counts run from ${least} to ${most}, which are too many to sum. Convert the forecasts to samples.`;
  return { law, spread, ends: Float64Array.from({ length: most - least + 1 }, (_, k) => least + k) };
}

/** A cdf within the panel that starts at `from`. */
function cdfInPanel({ law }: PanelledLaw, from: number): (x: number) => number {
  if (!law.isCount) return law.cdf;
  const height = law.cdf(from);
  return () => height;
}

export function cramerOfLaws(f: PanelledLaw, g: PanelledLaw): number {
  const ends = Float64Array.from([...f.ends, ...g.ends]).sort();
  let total = 0;
  for (let k = 1; k < ends.length; k++) {
    const [from, to] = [ends[k - 1], ends[k]];
    if (from === to) continue;
    const [first, second] = [cdfInPanel(f, from), cdfInPanel(g, from)];
    const squaredGap = (x: number): number => (first(x) - second(x)) ** 2;
    const [a, m, b] = [from, (from + to) / 2, to].map(squaredGap);
    // Points are rounded to their last place, which limits the accuracy that can be asked for far from 0.
    const rounding = Number.EPSILON * Math.max(Math.abs(from), Math.abs(to)) * Math.max(a, m, b);
    total += simpson(squaredGap, from, to - from, a, m, b, TOLERANCE * (f.spread + g.spread) + rounding);
  }
  return total;
}
