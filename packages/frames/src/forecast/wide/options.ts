/** What can be said of a wide table, which has a column for each quantile, interval end or ensemble member. */
export interface WideOptions {
  /** What the names of the columns of an ensemble's members start with, before their numbers. */
  readonly members?: string;
  /** The range, in percent, of an interval whose columns do not state it, such as `lower` and `upper`. For Prophet's, 80. */
  readonly interval_range?: number;
  /** The level of each column of quantiles, where the names do not show it, as in `{ low: 0.1, mid: 0.5, high: 0.9 }`. */
  readonly quantiles?: Readonly<Record<string, number>>;
}

export const WIDE_OPTIONS = ["members", "interval_range", "quantiles"] as const;

/** `kept` are columns that the caller has a use for, and that are therefore no model's forecasts. */
export type WideSettings = WideOptions & { readonly kept?: readonly string[] };
