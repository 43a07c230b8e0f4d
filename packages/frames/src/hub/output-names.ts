/** What a hub's results are split into: its output types, and `joint` for samples taken jointly. */
export const OUTPUT_NAMES = ["quantile", "mean", "median", "pmf", "cdf", "sample", "joint", "distribution"] as const;

export type OutputName = (typeof OUTPUT_NAMES)[number];
