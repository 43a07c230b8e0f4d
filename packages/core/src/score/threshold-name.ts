// A threshold-weighted metric has its thresholds in its name, such as `twcrps_above_100`. Scores with different thresholds
// are so different columns, in every table, file and cache.

import { ForescoreError, show } from "@forescore/frames/tables";

/** The outcomes of interest, in the units of the observations before any transform. */
export interface Thresholds {
  readonly lower: number;
  readonly upper: number;
}

type Weighted = "crps" | "wis";

const NUMBER = String.raw`(-?\d+(?:\.\d+)?(?:e[+-]?\d+)?)`;
const NAME = new RegExp(`^tw(crps|wis)_(?:above_${NUMBER}|below_${NUMBER}|between_${NUMBER}_${NUMBER})$`);

/** The metric that a name weights, and its thresholds; undefined for any other name. */
export function parseThresholdName(name: string): (Thresholds & { readonly metric: Weighted }) | undefined {
  const match = NAME.exec(name);
  if (!match) return undefined;
  const [, metric, above, below, from, to] = match;
  return {
    metric: metric as Weighted,
    lower: Number(above ?? from ?? -Infinity),
    upper: Number(below ?? to ?? Infinity),
  };
}

/** The thresholds of a name that weights `metric`; undefined for any other name. */
export function thresholdsOf(name: string, metric: Weighted): Thresholds | undefined {
  const parsed = parseThresholdName(name);
  if (parsed?.metric !== metric) return undefined;
  const { lower, upper } = parsed;
  if (lower < upper) return { lower, upper };
  const message = `The metric ${show(name)} covers the outcomes from ${lower} to ${upper}, and there are none. Give finite thresholds, the lower one first.`;
  throw new ForescoreError("unknown_metric", message, { option: "metrics" });
}

/** For an unknown name that was meant as a threshold-weighted metric, a sentence on how to write one. */
export function thresholdNameHint(name: string): string | undefined {
  const [stem] = /^tw(crps|wis)/.exec(name) ?? [];
  if (stem === undefined || parseThresholdName(name)) return undefined;
  return `Put the threshold in the name, as in "${stem}_above_100", "${stem}_below_0.5" or "${stem}_between_10_20".`;
}
