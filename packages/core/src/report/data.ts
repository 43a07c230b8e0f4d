/** What a report embeds, and its page reads: summaries alone. */
export interface ReportData {
  readonly title: string;
  /** The names of the choices that lead to a view, such as `target` and `horizon`. */
  readonly choices: readonly string[];
  readonly views: readonly View[];
  readonly problems: readonly ProblemGroup[];
}

/** Numbers, rounded and joined by commas, with nothing for a missing one. A third the size of JSON for sparse grids. */
export type Numbers = string;

/** Values for each of a view's models and each of `columns`, model after model. */
export interface Grid<Layer extends string> {
  /** The name of what the columns are. */
  readonly across: string;
  readonly columns: readonly (string | number | null)[];
  readonly layers: Readonly<Record<Layer, Numbers>>;
}

/** The results for one output type, target, scale and horizon. */
export interface View {
  readonly choice: Readonly<Record<string, string>>;
  /** Best first. */
  readonly models: readonly string[];
  /** The metric that ranks, the column of its relative skill, and the model that has a skill of 1. */
  readonly metric?: string;
  readonly skill?: string;
  readonly baseline?: string;
  readonly metrics: readonly string[];
  /** The metrics that lie between -1 and 1, as coverage and bias do. */
  readonly shares: readonly string[];
  /**
   * `count`, the metrics and the skill. Where there are dates, also `lower`, `upper` and `included`. Where a leaderboard has
   * them, also `connected_group` and the counts of single metrics.
   */
  readonly board: Readonly<Record<string, Numbers>>;
  /** What stood in the way of a skill, an interval or the confidence set. */
  readonly notes: readonly ProblemGroup[];
  readonly pairs?: Grid<"mean_scores_ratio">;
  readonly coverage?: Grid<"interval_coverage" | "quantile_coverage" | "count">;
  /** The models whose ensembles are too small for some intervals: the coverage of their whole range, and their size as text. */
  readonly smallEnsembles?: readonly { readonly model: string; readonly limit: number; readonly size: string }[];
  readonly pit?: Grid<"bin_lower" | "density" | "count">;
  /** The models whose PIT is not by rank, since the first release tallied some of their forecasts. */
  readonly olderTallies?: readonly string[];
  readonly overTime?: Grid<"score" | "count">;
  readonly byPlace?: Grid<"value"> & { readonly measure: string; readonly omitted: number };
}

export interface ProblemGroup {
  readonly code: string;
  readonly count: number;
  readonly examples: readonly string[];
}

/** The choice of every horizon together. */
export const ALL_HORIZONS = "all";

export function packNumbers(values: ArrayLike<number>, digits: number): Numbers {
  const text = (value: number): number => (Number.isInteger(value) ? value : Number(value.toPrecision(digits)));
  return Array.from(values, (value) => (Number.isNaN(value) ? "" : text(value))).join();
}

export function unpackNumbers(text: Numbers): Float64Array {
  return Float64Array.from(text.split(","), (cell) => (cell === "" ? Number.NaN : Number(cell)));
}
