// The types of the rows of results.

import type { Label } from "../schema/settings.js";
import type { BuiltInMetric, RankColumn, SkillColumn } from "./metric-names.js";

interface ModelColumns {
  model: string;
  model_id: string;
  scale: string;
}

/** A missing score is NaN. */
interface MetricColumns extends Record<BuiltInMetric | SkillColumn | `count_${BuiltInMetric}` | "count", number> {}

export interface ForecastColumns extends ModelColumns {
  observed: Label;
  predicted: number;
  quantile_level: number;
  predicted_label: Label;
}

export interface ScoreColumns extends ModelColumns, MetricColumns, Record<RankColumn | `count_${RankColumn}`, number> {
  observed: number;
  imputed: boolean;
}

interface ProblemColumns {
  problem: string;
  message: string;
  file: string | null;
  line: number | null;
}

interface ComparisonColumns
  extends Record<"mean_scores_ratio" | "pval" | "adj_pval" | "lower" | "upper" | "dates", number> {
  compare_against: string;
  included: boolean;
  metric: string;
}

type DiagnosticColumn =
  | "interval_range"
  | `${"interval" | "quantile"}_coverage${"" | "_deviation"}`
  | "coverage_limit"
  | "bin_lower"
  | "bin_upper"
  | "density"
  | "miscalibration"
  | "discrimination"
  | "uncertainty"
  | "recalibrated"
  | "threshold"
  | "elementary_score"
  | "false_alarm_rate"
  | "hit_rate"
  | "auc"
  | "cramer_distance";

/** The columns of all other results: problems, comparisons, diagnostics and counts. */
export interface ResultColumns
  extends ForecastColumns,
    MetricColumns,
    ProblemColumns,
    ComparisonColumns,
    Record<DiagnosticColumn, number> {}

type OrUndefined<Columns> = { [Name in keyof Columns]: Columns[Name] | undefined };

/**
 * An object that need not have any of these columns, and whose cells yet read as their types, with no `undefined`.
 *
 * Which columns a table has is known only when the program runs. If they were all required, a row could not be cast to a
 * user's own type, which has only some. If they were plainly optional, every cell would need a check. Inferring the type
 * back through `OrUndefined` keeps each column optional and takes the `undefined` off.
 */
export type Row<Columns> = Partial<Columns> extends OrUndefined<infer Cells> ? object & Cells : never;

/** Our columns, and a user's own. `instanceof` makes `Own` any, which would otherwise take the types off ours. */
export type WithOwn<Columns, Own> = unknown extends Own ? Columns : Columns & Own;

/** A row of scores. `Own` gives the types of your keys and custom metrics. */
export type ScoreRow<Own extends object = object> = Row<WithOwn<ScoreColumns, Own>>;

/** A row of forecasts. `Own` gives the types of your keys. */
export type ForecastRow<Own extends object = object> = Row<WithOwn<ForecastColumns, Own>>;

/** A row of problems, of a comparison or of a diagnostic. `Own` gives the types of your keys. */
export type ResultRow<Own extends object = object> = Row<WithOwn<ResultColumns, Own>>;
