// The everyday measures, for any type of forecast that has a point error or a WIS. How their values for single forecasts
// become those of a group is in `summarise/pooling.ts`.

import type { Block } from "@forescore/frames/forecasts";
import type { Metric } from "./metric-set.js";

export const SCALED_MEASURES = ["mase", "rmsse", "scaled_wis"];

/** For each measure that is a share of the observations' sum, the metric whose absolute values are summed above the line. */
export const NUMERATORS: ReadonlyMap<string, string> = new Map([
  ["wape", "mean_error"],
  ["wql", "wis"],
]);

/** The metrics with those that their summaries need. */
export function withNumerators(names: readonly string[]): string[] {
  return [...names, ...names.flatMap((name) => NUMERATORS.get(name) ?? [])];
}

export function isEverydayMeasure(name: string): boolean {
  return ["mean_error", "rmse", ...SCALED_MEASURES, ...NUMERATORS.keys()].includes(name);
}

function absolute<B extends Block>(metric: Metric<B>): Metric<B> {
  return { ...metric, compute: (block) => metric.compute(block).map(Math.abs) };
}

/** No error is no share, even of an observation of 0. */
function overObserved<B extends Block>(metric: Metric<B>): Metric<B> {
  return {
    ...metric,
    compute: (block) =>
      metric.compute(block).map((value, i) => (value === 0 ? 0 : Math.abs(value / block.observed[i]))),
  };
}

/** The measures that follow from the error of a point forecast: the prediction minus the observation. */
export function errorMeasures<B extends Block>(error: Metric<B>): Record<string, Metric<B>> {
  return {
    mean_error: error,
    rmse: absolute(error),
    wape: overObserved(error),
    mase: { ...absolute(error), scaledBy: "absolute" },
    rmsse: { ...absolute(error), scaledBy: "squared" },
  };
}

export function wisMeasures<B extends Block>(wis: Metric<B>): Record<string, Metric<B>> {
  return { wql: overObserved(wis), scaled_wis: { ...wis, scaledBy: "absolute" } };
}
