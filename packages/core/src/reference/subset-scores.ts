// Scores the ensembles of some of a case's members, with the rules that score any forecast.

import type { Block, SettledTable } from "@forescore/frames/forecasts";
import { GROUP_MEASURES, invalidOption } from "@forescore/frames/tables";
import type { ScoreEnsembles } from "@forescore/metrics/kernels";
import { chooseMetrics, isBuiltIn } from "../score/choose-metrics.js";
import { defaultMetric } from "../score/metric-columns.js";
import { metricSet } from "../score/metric-sets/index.js";
import type { Metric } from "../score/metric-sets/metric-set.js";
import type { Case, Cases } from "./cases.js";
import type { Combining } from "./ensemble.js";
import { POOLED_DRAWS } from "./methods.js";
import { pooledValues } from "./pooled-draws.js";

/** The metric that importance is measured in. */
export interface ImportanceMetric extends Pick<Metric, "compute" | "obstacle"> {
  readonly name: string;
}

/** The metric that is named, or else the one that ranks such forecasts. */
export function importanceMetric({ settings, ofMeans }: SettledTable["schema"], named?: string): ImportanceMetric {
  const wanted = "the name of one metric of single forecasts, for which lower is better";
  if (named !== undefined && typeof named !== "string") throw invalidOption("metric", named, wanted);
  const name = named ?? (ofMeans ? "se_point" : defaultMetric(chooseMetrics(settings.type)));
  const [{ rule, best, measure }] = chooseMetrics(settings.type, name);
  if (!isBuiltIn(rule) || best !== "lowest" || rule.scaledBy || GROUP_MEASURES.includes(measure))
    throw invalidOption("metric", name, wanted);
  const { prepare } = metricSet(settings.type);
  return { name: measure, obstacle: rule.obstacle, compute: (block) => rule.compute(prepare?.(block) ?? block) };
}

/** A forecast in its block, which gives its observation and its levels, thresholds or labels. */
export interface PackedForecast {
  readonly block: Block;
  readonly index: number;
}

/** A block of `rows` other forecasts of the same case. */
function blockLike({ block, index }: PackedForecast, data: Float64Array, rows: number): Block {
  const dimensions = block.observed.length / block.forecasts.length;
  const observed = new Float64Array(rows * dimensions);
  for (let i = 0; i < observed.length; i++) observed[i] = block.observed[index * dimensions + (i % dimensions)];
  return { ...block, forecasts: new Int32Array(rows), observed, predicted: { data, rows, cols: data.length / rows } };
}

/** `whole` is the ensemble of all the case's members, as it was packed with its observation. */
export function subsetScorer(
  own: Case,
  whole: PackedForecast,
  { found, combiner, metric }: { found: Cases; metric: ImportanceMetric } & Pick<Combining, "combiner">,
): ScoreEnsembles {
  const weights = new Float64Array(own.weights.length);
  const weigh = (ensemble: number, has: Parameters<ScoreEnsembles>[1]): Float64Array => {
    for (let k = 0; k < weights.length; k++) weights[k] = has(ensemble, k) ? own.weights[k] : 0;
    return weights;
  };
  // Pools of draws differ in size, so each is a block of its own.
  if (combiner === POOLED_DRAWS) {
    return (count, has) =>
      new Float64Array(count).map(
        (_, i) => metric.compute(blockLike(whole, pooledValues(own, weigh(i, has), found), 1))[0],
      );
  }
  const [combine, cols] = [combiner(own), own.template.values.length];
  return (count, has) => {
    const data = new Float64Array(count * cols);
    for (let i = 0; i < count; i++) combine(weigh(i, has), data.subarray(i * cols, (i + 1) * cols));
    return metric.compute(blockLike(whole, data, count));
  };
}
