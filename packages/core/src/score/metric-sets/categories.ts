import { type CategoryBlock, predictionsAt } from "@forescore/frames/forecasts";
import type { Label } from "@forescore/frames/tables";
import { brier_categorical, logs_categorical, rps_ordinal, spherical_score } from "@forescore/metrics";
import type { Metric, MetricSet } from "./metric-set.js";

type Rule = (observed: Label[], predicted: CategoryBlock["predicted"], labels: readonly Label[]) => Float64Array;

function metric(rule: Rule): Metric<CategoryBlock> {
  return {
    compute: ({ observed, predicted, labels }) =>
      rule(
        Array.from(observed, (index) => labels[index]),
        predicted,
        labels,
      ),
  };
}

export function nominalMetrics(): MetricSet<CategoryBlock> {
  return {
    defaults: ["log_score"],
    metrics: {
      log_score: metric(logs_categorical),
      brier_score: metric(brier_categorical),
      spherical_score: metric(spherical_score),
    },
    argumentsFor: (block, index) => [
      block.labels[block.observed[index]],
      predictionsAt(block, index).slice(),
      [...block.labels],
    ],
  };
}

export function ordinalMetrics(): MetricSet<CategoryBlock> {
  const nominal = nominalMetrics();
  return {
    ...nominal,
    defaults: ["log_score", "rps"],
    metrics: {
      ...nominal.metrics,
      rps: { ...metric(rps_ordinal), obstacle: ({ ordered }) => (ordered ? undefined : "listed") },
    },
  };
}
