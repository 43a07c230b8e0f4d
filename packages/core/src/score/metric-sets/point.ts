import type { Block } from "@forescore/frames/forecasts";
import { ae_point, ape, brier_score, logs_binary, se_point } from "@forescore/metrics";
import { errorMeasures } from "./errors.js";
import type { Metric, MetricSet } from "./metric-set.js";

function single(rule: (observed: Float64Array, predicted: Float64Array) => Float64Array): Metric {
  return { compute: ({ observed, predicted }) => rule(observed, predicted.data) };
}

function argumentsFor({ observed, predicted }: Block, index: number): unknown[] {
  return [observed[index], predicted.data[index]];
}

export function pointMetrics(): MetricSet {
  const metrics = {
    ae_point: single(ae_point),
    se_point: single(se_point),
    ape: { ...single(ape), whyMissing: "the observation is 0" },
  };
  const error = single((observed, predicted) => observed.map((y, i) => predicted[i] - y));
  return { defaults: Object.keys(metrics), metrics: { ...metrics, ...errorMeasures(error) }, argumentsFor };
}

export function binaryMetrics(): MetricSet {
  const metrics = { brier_score: single(brier_score), log_score: single(logs_binary) };
  return { defaults: Object.keys(metrics), metrics, argumentsFor };
}
