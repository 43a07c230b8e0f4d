import { type Block, predictionsAt } from "@forescore/frames/forecasts";
import {
  ae_median_sample,
  bias_sample,
  crps_sample,
  dispersion_sample,
  dss_sample,
  logs_count_sample,
  logs_sample,
  mad_sample,
  overprediction_sample,
  se_mean_sample,
  underprediction_sample,
} from "@forescore/metrics";
import { expectedErrorOfMean, sortInPlace, sum } from "@forescore/metrics/kernels";
import { thresholdsOf } from "../threshold-name.js";
import { errorMeasures } from "./errors.js";
import type { Metric, MetricSet } from "./metric-set.js";
import { spreadMeasures } from "./spread.js";

function metric(
  rule: (observed: Float64Array, predicted: Block["predicted"]) => Float64Array,
  whyMissing?: string,
): Metric {
  return { compute: ({ observed, predicted }) => rule(observed, predicted), whyMissing };
}

/** Most rules sort each forecast's draws, and skip that when they are in order already. */
export function withSortedDraws(block: Block): Block {
  const sorted = { ...block, predicted: { ...block.predicted, data: block.predicted.data.slice() } };
  for (let index = 0; index < block.forecasts.length; index++) sortInPlace(predictionsAt(sorted, index));
  return sorted;
}

const errorOfMean: Metric = {
  compute: (block) => block.observed.map((y, i) => sum(predictionsAt(block, i)) / block.predicted.cols - y),
};

const spread: Metric = {
  compute: (block) => block.observed.map((_, i) => expectedErrorOfMean(predictionsAt(block, i))),
  whyMissing: "it needs two draws, all finite",
};

export function sampleMetrics(): MetricSet {
  return {
    defaults: [
      "bias",
      "dss",
      "crps",
      "overprediction",
      "underprediction",
      "dispersion",
      "log_score",
      "mad",
      "ae_median",
      "se_mean",
    ],
    metrics: {
      bias: metric(bias_sample),
      dss: metric(dss_sample, "the draws have no variance"),
      crps: metric(crps_sample),
      overprediction: metric(overprediction_sample),
      underprediction: metric(underprediction_sample),
      dispersion: metric(dispersion_sample),
      log_score: metric(
        logs_sample,
        'the kernel bandwidth is 0, as the middle draws are all equal; for counts, use "log_score_count"',
      ),
      mad: metric(mad_sample),
      ae_median: metric(ae_median_sample),
      se_mean: metric(se_mean_sample),
      log_score_count: metric(logs_count_sample),
      crps_fair: metric(
        (observed, predicted) => crps_sample(observed, predicted, { method: "fair" }),
        "it needs two draws",
      ),
      ...errorMeasures(errorOfMean),
      ...spreadMeasures(spread, errorOfMean),
    },
    parametrised(name) {
      const thresholds = thresholdsOf(name, "crps");
      return thresholds && { ...metric(crps_sample), thresholds };
    },
    patterns: ["twcrps_above_<threshold>"],
    prepare: withSortedDraws,
    argumentsFor: (block, index) => [block.observed[index], predictionsAt(block, index).slice()],
  };
}
