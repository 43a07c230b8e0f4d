// Whether forecasts are as wide as their errors. How the ratio of a group is found is in `summarise/pooling.ts`.

import type { Block } from "@forescore/frames/forecasts";
import type { Metric } from "./metric-set.js";

/** The measures that follow from the size of error that a forecast expects of its mean, and the error that it made. */
export function spreadMeasures<B extends Block>(spread: Metric<B>, error: Metric<B>): Record<string, Metric<B>> {
  const compute = (block: B): Float64Array => {
    const errors = error.compute(block);
    // A forecast that is certain and right has just the spread of its error.
    return spread.compute(block).map((own, i) => (own === 0 && errors[i] === 0 ? 1 : own / Math.abs(errors[i])));
  };
  return { rms_spread: spread, spread_skill_ratio: { ...spread, compute } };
}
