/** What a hub's results are split into: its output types, and `joint` for samples taken jointly. */
export const OUTPUT_NAMES = ["quantile", "mean", "median", "pmf", "cdf", "sample", "joint", "distribution"] as const;

export type OutputName = (typeof OUTPUT_NAMES)[number];

/** Where results are kept: under an output type, or under "" for a plain table, which has none. */
export type OutputKey = OutputName | "";

export const OUTPUT_KEYS: readonly OutputKey[] = ["", ...OUTPUT_NAMES];
