import { type JointBlock, predictionsAt } from "@forescore/frames/forecasts";
import { es_sample, vs_sample } from "@forescore/metrics";
import type { Metric, MetricSet } from "./metric-set.js";

/** One forecast's observed vector, and its draws as a row a dimension. */
export function caseAt(block: JointBlock, index: number): [Float64Array, Float64Array[]] {
  const { observed, dimensions } = block;
  const draws = predictionsAt(block, index);
  const size = draws.length / dimensions;
  return [
    observed.slice(index * dimensions, (index + 1) * dimensions),
    Array.from({ length: dimensions }, (_, dimension) => draws.slice(dimension * size, (dimension + 1) * size)),
  ];
}

function metric(rule: (observed: Float64Array, predicted: Float64Array[]) => number): Metric<JointBlock> {
  return { compute: (block) => Float64Array.from(block.forecasts, (_, index) => rule(...caseAt(block, index))) };
}

export function multivariateSampleMetrics(): MetricSet<JointBlock> {
  return {
    defaults: ["energy_score", "variogram_score"],
    metrics: { energy_score: metric(es_sample), variogram_score: metric(vs_sample) },
    argumentsFor: caseAt,
  };
}

export function multivariatePointMetrics(): MetricSet<JointBlock> {
  return { ...multivariateSampleMetrics(), defaults: ["variogram_score"] };
}
