import type { BlockOf } from "@forescore/frames/forecasts";
import type { ForecastTypeName } from "@forescore/frames/tables";
import { describeMetric, STANDARDISED_RANK } from "../metric-columns.js";
import { parseThresholdName } from "../threshold-name.js";
import { nominalMetrics, ordinalMetrics } from "./categories.js";
import { cdfMetrics } from "./cdf.js";
import { compositionMetrics } from "./composition.js";
import { distributionMetrics } from "./distribution.js";
import type { MetricSet } from "./metric-set.js";
import { multivariatePointMetrics, multivariateSampleMetrics } from "./multivariate.js";
import { binaryMetrics, pointMetrics } from "./point.js";
import { quantileMetrics } from "./quantile.js";
import { sampleMetrics } from "./sample.js";

const METRIC_SETS: { readonly [T in ForecastTypeName]: () => MetricSet<BlockOf<T>> } = {
  point: pointMetrics,
  binary: binaryMetrics,
  quantile: quantileMetrics,
  sample: sampleMetrics,
  nominal: nominalMetrics,
  ordinal: ordinalMetrics,
  cdf: cdfMetrics,
  distribution: distributionMetrics,
  multivariate_sample: multivariateSampleMetrics,
  multivariate_point: multivariatePointMetrics,
  composition: compositionMetrics,
};

/** Each set is made when it is first needed, and then serves all of a hub's files. */
const made: { [T in ForecastTypeName]?: MetricSet } = {};

export function metricSet(type: ForecastTypeName): MetricSet {
  made[type] ??= METRIC_SETS[type]();
  return made[type];
}

/** Whether a column's name is that of a built-in metric of any type, of a relative skill, or of the standardised rank. */
export function isMetricName(name: string): boolean {
  if (/^interval_coverage_\d/.test(name) || describeMetric(name).skill || name === STANDARDISED_RANK) return true;
  if (parseThresholdName(name)) return true;
  return (Object.keys(METRIC_SETS) as ForecastTypeName[]).some((type) => Object.hasOwn(metricSet(type).metrics, name));
}
