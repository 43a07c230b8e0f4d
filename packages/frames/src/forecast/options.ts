import type { Names } from "../options.js";
import type { ProblemOptions } from "../result/problems.js";
import type { ForecastTypeName, Label } from "../schema/settings.js";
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
  /** Ordinal: the labels, lowest first. */
  readonly levels?: readonly Label[];
  /** Multivariate: the columns that tell a joint forecast's dimensions apart. */
  readonly joint_across?: Names;
  /** In a hubverse table with several output types: the one to take. */
  readonly output_type?: OutputType;
  /** In a conversion to quantiles: the levels. By default 0.05, 0.25, 0.5, 0.75 and 0.95. */
  readonly quantile_levels?: ArrayLike<number>;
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
  ...WIDE_OPTIONS,
  "on_problem",
];
