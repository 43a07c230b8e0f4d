// Turns the names of columns into words for axes and legends.

import { describeMetric } from "../../score/metric-columns.js";
import { parseThresholdName } from "../../score/threshold-name.js";
import { labelOf } from "./text.js";

/** Each metric's name in full and, where it has one, in short. */
const METRICS = new Map<string, readonly [full: string, short?: string]>([
  ["wis", ["weighted interval score", "WIS"]],
  ["scaled_wis", ["scaled weighted interval score", "scaled WIS"]],
  ["crps", ["continuous ranked probability score", "CRPS"]],
  ["crps_fair", ["fair continuous ranked probability score", "fair CRPS"]],
  ["rps", ["ranked probability score", "RPS"]],
  ["dss", ["Dawid-Sebastiani score", "DSS"]],
  ["brier_score", ["Brier score"]],
  ["log_score_count", ["log score of counts"]],
  ["mad", ["median absolute deviation", "MAD"]],
  ["ae_median", ["absolute error of the median", "AE of median"]],
  ["se_mean", ["squared error of the mean", "SE of mean"]],
  ["ae_point", ["absolute error"]],
  ["se_point", ["squared error"]],
  ["ape", ["absolute percentage error", "APE"]],
  ["rmse", ["root mean squared error", "RMSE"]],
  ["wape", ["weighted absolute percentage error", "WAPE"]],
  ["wql", ["weighted quantile loss", "WQL"]],
  ["mase", ["mean absolute scaled error", "MASE"]],
  ["rmsse", ["root mean squared scaled error", "RMSSE"]],
  ["rms_spread", ["root mean squared spread", "RMS spread"]],
  ["spread_skill_ratio", ["spread-skill ratio"]],
]);

const KEYS = new Map([
  ["model_id", "model"],
  ["round_id", "round"],
  ["ds", "date"],
  ["datetime", "date and time"],
  ["reference_datetime", "reference date and time"],
]);

/** A text with a capital first, unless its first word has its own, as "pH" does, or is a symbol, as in "p-value". */
export function capitalised(text: string): string {
  return text.replace(/^[a-z](?=[a-z]+(?![a-zA-Z]))/, (letter) => letter.toUpperCase());
}

/** A metric as it reads within a sentence: "weighted interval score", or in short "WIS". */
export function metricWords(name: string, length: "full" | "short" = "full"): string {
  const { skill } = describeMetric(name);
  if (skill) return `${skill.scaled ? "scaled " : ""}relative ${metricWords(skill.metric, "short")}`;
  const weighted = parseThresholdName(name);
  if (weighted) {
    const { metric, lower, upper } = weighted;
    const outcomes =
      upper === Infinity ? `above ${lower}` : lower === -Infinity ? `below ${upper}` : `from ${lower} to ${upper}`;
    return `${length === "full" ? "threshold-weighted " : "tw"}${metric.toUpperCase()} ${outcomes}`;
  }
  const range = /^interval_coverage_([\d.]+)$/.exec(name)?.[1];
  if (range) return length === "full" ? `coverage of the ${range}% interval` : `${range}% coverage`;
  const [full, short = full] = METRICS.get(name) ?? [labelOf(name).replaceAll("_", " ")];
  return length === "full" ? full : short;
}

/** A metric as the head of a column or a row: "WIS", "Bias", "50% coverage". */
export function metricHeading(name: string): string {
  return capitalised(metricWords(name, "short"));
}

/** A key column as a title: "Target end date". */
export function columnTitle(name: string): string {
  return capitalised(KEYS.get(name) ?? labelOf(name).replaceAll("_", " "));
}
