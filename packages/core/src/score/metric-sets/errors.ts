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

/** For each measure that is a ratio of two root mean squares, the metrics above and below the line. */
export const ROOT_RATIOS: ReadonlyMap<string, readonly [string, string]> = new Map([
  ["spread_skill_ratio", ["rms_spread", "rmse"]],
]);

/** The other metrics that the summaries of a measure need. */
export function companionsOf(measure: string): readonly string[] {
  return [NUMERATORS.get(measure) ?? ROOT_RATIOS.get(measure) ?? []].flat();
}

/** The metrics with those that their summaries need. */
export function withNumerators(names: readonly string[]): string[] {
  return [...names, ...names.flatMap(companionsOf)];
}

export function isEverydayMeasure(name: string): boolean {
  return ["mean_error", "rmse", "rms_spread", ...SCALED_MEASURES, ...NUMERATORS.keys(), ...ROOT_RATIOS.keys()].includes(
    name,
  );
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
