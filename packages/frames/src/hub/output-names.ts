/** What a hub's results are split into: its output types, `joint` for samples taken jointly, and `composition` for shares taken together. */
export const OUTPUT_NAMES = [
  "quantile",
  "mean",
  "median",
  "pmf",
  "cdf",
  "sample",
  "joint",
  "composition",
  "distribution",
] as const;

export type OutputName = (typeof OUTPUT_NAMES)[number];

/** Where results are kept: under an output type, or under "" for a plain table, which has none. */
export type OutputKey = OutputName | "";

export const OUTPUT_KEYS: readonly OutputKey[] = ["", ...OUTPUT_NAMES];

/** Whether an output is made of the rows of others, taken together. */
export function isJoint(output: OutputKey): boolean {
  return output === "joint" || output === "composition";
}
