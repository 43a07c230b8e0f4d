import type { Names } from "../options.js";
import type { ProblemOptions } from "../result/problems.js";
import type { ForecastTypeName, Label } from "../schema/settings.js";
import type { TableLike } from "../table/frame.js";
import type { OutputType } from "./long-table.js";
import type { ParameterOptions } from "./parameter-columns.js";
import { ROLES, type RoleOptions } from "./roles.js";
import { WIDE_OPTIONS, type WideOptions } from "./wide/options.js";

export interface ForecastOptions extends RoleOptions, ParameterOptions, WideOptions, ProblemOptions {
  /** By default, inferred from the columns. A table of another type is converted, where that is defined. */
  readonly type?: ForecastTypeName;
  /** The columns that identify a forecast; other columns with no role are dropped. By default, all are kept. */
  readonly forecast_unit?: Names;
  /** Binary: the label in `observed` whose probability is predicted. */
  readonly event?: Label;
  /**
   * Ordinal: the labels, lowest first. A label for which a forecast has no row has probability 0.
   * Cdf: thresholds that are labels, lowest first.
   */
  readonly levels?: readonly Label[];
  /** Multivariate: the columns that tell a joint forecast's dimensions apart. Draws are paired by `sample_id`. */
  readonly joint_across?: Names;
  /** In a hubverse table with several output types: the one to take. */
  readonly output_type?: OutputType;
  /** In a conversion to quantiles: the levels. By default 0.05, 0.25, 0.5, 0.75 and 0.95. */
  readonly quantile_levels?: ArrayLike<number>;
  /** In a conversion to samples: how many draws each forecast gets. They are its evenly spaced quantiles. */
  readonly draws?: number;
  /** In a conversion to events, categories or a cdf: one threshold, several, or a table of some keys and `threshold`. */
  readonly thresholds?: number | ArrayLike<number> | TableLike;
  /** How a value is compared with a threshold, for the event or for the higher category; by default `">"`. */
  readonly comparison?: ">" | ">=" | "<" | "<=";
}

export const FORECAST_OPTIONS: readonly string[] = [
  "type",
  "forecast_unit",
  ...ROLES,
  "event",
  "levels",
  "joint_across",
  "output_type",
  "family",
  "parameters",
  "quantile_levels",
  "draws",
  "thresholds",
  "comparison",
  ...WIDE_OPTIONS,
  "on_problem",
];
