export const FORECAST_TYPE_NAMES = [
  "point",
  "binary",
  "quantile",
  "sample",
  "nominal",
  "ordinal",
  "cdf",
  "distribution",
  "multivariate_sample",
  "multivariate_point",
  "composition",
] as const;

export type ForecastTypeName = (typeof FORECAST_TYPE_NAMES)[number];

/** A category's name. 25 and "25" are the same label. */
export type Label = string | number | boolean;

/** The order of the labels in the rows that have the keys `when`. */
export interface LabelOrder {
  readonly when: Readonly<Record<string, unknown>>;
  readonly levels: readonly Label[];
}

/** What must be known, besides its columns, to read a table as forecasts. */
export interface Settings {
  readonly type: ForecastTypeName;
  readonly event?: Label;
  readonly levels?: readonly Label[];
  /** In place of `levels`, in a hub whose targets differ in their labels. A target with no order is nominal, or numeric. */
  readonly orders?: readonly LabelOrder[];
  readonly joint_across?: readonly string[];
}
