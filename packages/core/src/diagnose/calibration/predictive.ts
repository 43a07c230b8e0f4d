import { type Block, type DistributionBlock, predictionsAt, type QuantileBlock } from "@forescore/frames/forecasts";
import type { ForecastTypeName } from "@forescore/frames/tables";
import { quantileFrom } from "@forescore/metrics/kernels";
import { isLaw } from "../../score/distribution/law-of-forecast.js";
import { lawsOf } from "../../score/metric-sets/distribution.js";
import { withSortedDraws } from "../../score/metric-sets/sample.js";
import { countDraws, NO_RANGE, type PitMethod, type PitRange, rangeAmongDraws } from "./pit-range.js";

export type Quantiles = Pick<QuantileBlock, "levels" | "predicted">;

/** What a forecast type can say of its predictive distributions. */
interface Predictive {
  quantiles?(block: Block, levels: Float64Array): Quantiles;
  /** The range of the PIT of each of a block's forecasts. Only draws have more than one method. */
  pit?(block: Block, method: PitMethod): (index: number) => PitRange;
  /** The number of draws of each of a block's forecasts. */
  size?(block: Block): (index: number) => number;
}

function quantilesBy(
  { forecasts }: Block,
  levels: Float64Array,
  quantileOf: (index: number) => (level: number) => number,
): Quantiles {
  const data = new Float64Array(forecasts.length * levels.length);
  for (let index = 0; index < forecasts.length; index++) data.set(levels.map(quantileOf(index)), index * levels.length);
  return { levels, predicted: { data, rows: forecasts.length, cols: levels.length } };
}

/** Each forecast's draws in order, without the missing ones. */
function sortedDraws(block: Block): (index: number) => Float64Array {
  const sorted = withSortedDraws(block);
  return (index) => {
    const draws = predictionsAt(sorted, index);
    return draws.subarray(0, draws.findLastIndex((draw) => !Number.isNaN(draw)) + 1);
  };
}

export const PREDICTIVE: { readonly [type in ForecastTypeName]?: Predictive } = {
  quantile: { quantiles: (block) => block as QuantileBlock },
  sample: {
    quantiles(block, levels) {
      const drawsAt = sortedDraws(block);
      return quantilesBy(block, levels, (index) => {
        const draws = drawsAt(index);
        return (level) => (draws.length > 0 ? quantileFrom(0, draws, level) : Number.NaN);
      });
    },
    pit: (block, method) => (index) => rangeAmongDraws(block.observed[index], predictionsAt(block, index), method),
    size: (block) => (index) => countDraws(predictionsAt(block, index)),
  },
  distribution: {
    quantiles: (block, levels) =>
      quantilesBy(block, levels, (index) => {
        const law = lawsOf(block as DistributionBlock)[index];
        return (level) => (isLaw(law) ? law.quantile(level) : Number.NaN);
      }),
    pit: (block) => (index) => {
      const [y, law] = [block.observed[index], lawsOf(block as DistributionBlock)[index]];
      return isLaw(law) ? [Math.max(0, law.cdf(y) - law.mass(y)), law.cdf(y)] : NO_RANGE;
    },
  },
  ordinal: {
    pit: (block) => (index) => {
      const [outcome, probabilities] = [block.observed[index], predictionsAt(block, index)];
      const upTo = (end: number): number => probabilities.subarray(0, end).reduce((total, p) => total + p, 0);
      const total = "ordered" in block && block.ordered ? upTo(probabilities.length) : Number.NaN;
      return [upTo(outcome) / total, upTo(outcome + 1) / total];
    },
  },
};

export function typesWith(...abilities: (keyof Predictive)[]): ForecastTypeName[] {
  return (Object.keys(PREDICTIVE) as ForecastTypeName[]).filter((type) =>
    abilities.some((name) => PREDICTIVE[type]?.[name]),
  );
}
