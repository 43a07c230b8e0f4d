import { ForescoreError } from "../error.js";
import { show, showList } from "../wording.js";

export const EXAMPLE_NAMES = [
  "quantile",
  "point",
  "binary",
  "nominal",
  "ordinal",
  "sample_continuous",
  "sample_discrete",
  "multivariate_sample",
  "multivariate_point",
] as const;

export type ExampleName = (typeof EXAMPLE_NAMES)[number];

export function checkExampleName(name: unknown): asserts name is ExampleName {
  if (EXAMPLE_NAMES.includes(name as ExampleName)) return;
  const fix =
    name === "sample" ? 'Choose "sample_continuous" or "sample_discrete".' : `Choose from ${showList(EXAMPLE_NAMES)}.`;
  throw new ForescoreError("unknown_example", `There is no example ${show(name)}. ${fix}`);
}
