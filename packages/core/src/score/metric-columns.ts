// What the name of a column of scores says of it. Only this file and `threshold-name.ts` read such names.

import type { MetricColumn } from "@forescore/frames/tables";
import { GROUP_MEASURES } from "@forescore/frames/tables";
import { parseThresholdName } from "./threshold-name.js";

const DATA_UNIT =
  "wis quantile_score crps crps_fair overprediction underprediction dispersion mad ae_median ae_point energy_score mean_error rmse rms_spread";
const SQUARED_UNIT = "se_mean se_point";

/** Stands for the threshold-weighted metrics, whatever their thresholds. */
const THRESHOLD_WEIGHTED = "threshold-weighted";

/** The metrics that rank models unless another is named, in order of preference. */
const RANKING_METRICS = [
  "wis",
  "crps",
  "brier_score",
  "rps",
  "energy_score",
  "ae_point",
  "se_point",
  "log_score",
  THRESHOLD_WEIGHTED,
  "scaled_wis",
  "wql",
  "rmse",
  "mase",
  "rmsse",
  "wape",
];

/** The name of the column of a metric's relative skill. */
export function skillName(metric: string, scaled: boolean): string {
  return `${metric}${scaled ? "_scaled" : ""}_relative_skill`;
}

export const [RANK, STANDARDISED_RANK] = ["rank", "standardised_rank"];

/** The columns of ranks among a table's. A `rank` with no `standardised_rank` beside it may well be a user's own. */
export function rankColumns(names: readonly string[]): string[] {
  return names.includes(STANDARDISED_RANK) ? names.filter((name) => name === RANK || name === STANDARDISED_RANK) : [];
}

/** The value at which a metric is best, if it can be off to either side of it. */
function idealOf(measure: string): number | undefined {
  if (measure === "bias" || measure === "mean_error") return 0;
  if (measure === "spread_skill_ratio") return 1;
  const range = /^interval_coverage_(.*)$/.exec(measure)?.[1];
  return range === undefined ? undefined : Number(range) / 100 || 0;
}

/** A column of scores, by its name and the name of the metric that fills it. */
export function describeMetric(name: string, measure = name): MetricColumn {
  const [, metric, scaled] = /^(.*?)(_scaled)?_relative_skill$/s.exec(measure) ?? [];
  if (metric !== undefined) return { name, measure, best: "lowest", skill: { metric, scaled: Boolean(scaled) } };
  if (measure === STANDARDISED_RANK) return { name, measure, best: "highest", rank: {} };
  const weighted = parseThresholdName(measure);
  if (weighted)
    return { name, measure, best: "lowest", unit: "data", thresholds: `${weighted.lower} to ${weighted.upper}` };
  const isAmong = (names: string): boolean => names.split(" ").includes(measure);
  const unit = isAmong(DATA_UNIT) ? "data" : isAmong(SQUARED_UNIT) ? "squared" : undefined;
  return { name, measure, best: idealOf(measure) ?? "lowest", unit };
}

/** A column that a function of the user's fills. Whatever its name, it is summarised by its mean. */
export function describeOwnMetric(name: string): MetricColumn {
  return describeMetric(name, GROUP_MEASURES.includes(name) ? `own ${name}` : name);
}

/** Whether a metric is best at a value on either side of which it can lie, so that lower is not better. */
export function hasIdeal({ best }: MetricColumn): boolean {
  return typeof best === "number";
}

/** Whether a metric is best at 1, and as far off at 2 as at a half. */
export function isRatio({ measure }: MetricColumn): boolean {
  return measure === "spread_skill_ratio";
}

/** Whether a metric lies between -1 and 1, as bias and coverage do, so that two decimals show it. */
export function isShare(metric: MetricColumn): boolean {
  return hasIdeal(metric) && metric.unit === undefined && !isRatio(metric);
}

/** Which relative skill is best, given the scores that were compared. Of two negative means, the larger ratio is the lower. */
export function bestSkill(scores: Float64Array): MetricColumn["best"] {
  if (!scores.some((value) => value < 0)) return "lowest";
  return scores.some((value) => value > 0) ? "mixed" : "highest";
}

/** The metric that ranks models unless another is named: a usual one, else the only one. */
export function defaultMetric(metrics: readonly MetricColumn[]): string | undefined {
  const own = metrics.filter((metric) => !metric.skill && !metric.rank && !hasIdeal(metric));
  const [usual] = RANKING_METRICS.flatMap((usual) =>
    own.filter(({ measure, thresholds }) => (thresholds ? THRESHOLD_WEIGHTED : measure) === usual),
  );
  return (own.find(({ ranks }) => ranks) ?? usual ?? (own.length === 1 ? own[0] : undefined))?.name;
}
