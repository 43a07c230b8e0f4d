import { type CdfBlock, predictionsAt } from "@forescore/frames/forecasts";
import { crps_cdf, rps_cdf } from "@forescore/metrics";
import type { MetricSet } from "./metric-set.js";

export function cdfMetrics(): MetricSet<CdfBlock> {
  return {
    defaults: ["crps", "rps"],
    metrics: {
      crps: {
        compute: ({ observed, predicted, thresholds }) => crps_cdf(observed, predicted, thresholds),
        sensitiveTo: "outside_thresholds",
        obstacle: ({ numeric, thresholds }) =>
          numeric && thresholds.length > 1 ? undefined : { reason: "it needs two numeric thresholds" },
      },
      rps: { compute: ({ observed, predicted, thresholds }) => rps_cdf(observed, predicted, thresholds) },
    },
    argumentsFor: (block, index) => [
      block.observed[index],
      predictionsAt(block, index).slice(),
      block.thresholds.slice(),
    ],
    showBlock: ({ numeric }) => (numeric ? "one threshold" : "labels as thresholds"),
  };
}
