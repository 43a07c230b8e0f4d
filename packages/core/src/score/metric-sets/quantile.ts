import { levelIndex, predictionsAt, type QuantileBlock, roundLevel } from "@forescore/frames/forecasts";
import { showList } from "@forescore/frames/tables";
import { ae_median_quantile, bias_quantile, interval_coverage, quantile_score } from "@forescore/metrics";
import { type WisParts, wisParts } from "@forescore/metrics/kernels";
import { thresholdsOf } from "../threshold-name.js";
import { coverageRange, endsOf } from "./coverage-name.js";
import { errorMeasures, wisMeasures } from "./errors.js";
import type { Metric, MetricSet, Obstacle } from "./metric-set.js";

type Rule = (observed: Float64Array, predicted: QuantileBlock["predicted"], levels: Float64Array) => Float64Array;

function metric(rule: Rule, obstacle?: Metric<QuantileBlock>["obstacle"]): Metric<QuantileBlock> {
  return { compute: ({ observed, predicted, levels }) => rule(observed, predicted, levels), obstacle };
}

/** The WIS and its parts come from one pass over a block, which the four metrics share. */
let partsOfBlocks: WeakMap<QuantileBlock, WisParts> | undefined;

function partOfWis(part: keyof WisParts): Metric<QuantileBlock> {
  const compute = (block: QuantileBlock): Float64Array => {
    partsOfBlocks ??= new WeakMap();
    const parts = partsOfBlocks.get(block) ?? wisParts("wis", block.observed, block.predicted, block.levels);
    partsOfBlocks.set(block, parts);
    return parts[part].slice();
  };
  return { compute, obstacle: ({ paired }) => (paired ? undefined : "listed"), sensitiveTo: "unpaired_levels" };
}

function onLevels(rule: Rule, needed: readonly number[]): Metric<QuantileBlock> {
  return metric(rule, ({ levels }) => {
    const absent = needed.filter((level) => levelIndex(levels, level) < 0).map(roundLevel);
    return absent.length > 0 ? { reason: `it needs level ${absent.join(" and ")}` } : undefined;
  });
}

const errorOfMedian: Rule = (observed, { data }, levels) => {
  const median = levelIndex(levels, 0.5);
  return observed.map((y, i) => data[i * levels.length + median] - y);
};

function lacksCentre({ levels }: QuantileBlock): Obstacle | undefined {
  return levels[0] <= 0.5 && levels[levels.length - 1] >= 0.5
    ? undefined
    : { reason: "it needs levels on both sides of 0.5" };
}

export function quantileMetrics(): MetricSet<QuantileBlock> {
  return {
    defaults: [
      "wis",
      "overprediction",
      "underprediction",
      "dispersion",
      "bias",
      "interval_coverage_50",
      "interval_coverage_90",
      "ae_median",
    ],
    metrics: {
      wis: partOfWis("wis"),
      overprediction: partOfWis("overprediction"),
      underprediction: partOfWis("underprediction"),
      dispersion: partOfWis("dispersion"),
      bias: metric(bias_quantile, lacksCentre),
      ae_median: onLevels(ae_median_quantile, [0.5]),
      quantile_score: metric(quantile_score),
      ...errorMeasures(onLevels(errorOfMedian, [0.5])),
      ...wisMeasures(partOfWis("wis")),
    },
    patterns: ["interval_coverage_<range>", "twwis_above_<threshold>"],
    parametrised(name) {
      const thresholds = thresholdsOf(name, "wis");
      if (thresholds) return { ...partOfWis("wis"), thresholds };
      const interval_range = coverageRange(name);
      if (interval_range === undefined) return undefined;
      const rule: Rule = (observed, predicted, levels) =>
        interval_coverage(observed, predicted, levels, { interval_range });
      return onLevels(rule, endsOf(interval_range));
    },
    argumentsFor: (block, index) => [block.observed[index], predictionsAt(block, index).slice(), block.levels.slice()],
    showBlock: ({ levels }) => `levels ${showList([...levels], 7)}`,
  };
}
