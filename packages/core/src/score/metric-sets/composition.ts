import type { CompositionBlock } from "@forescore/frames/forecasts";
import { brierOfShares, energyOfShares, sum } from "@forescore/metrics/kernels";
import type { MetricSet } from "./metric-set.js";
import { caseAt } from "./multivariate.js";

/** One forecast's counts, its draws as a vector of shares each, and its mean: the one that it gives, or that of its draws. */
function sharesAt(
  block: CompositionBlock,
  index: number,
): { counts: Float64Array; draws: Float64Array[]; mean: Float64Array } {
  const [counts, categories] = caseAt(block, index);
  const vectors = Array.from(categories[0], (_, draw) => Float64Array.from(categories, (shares) => shares[draw]));
  if (block.hasMean[index]) return { counts, draws: vectors.slice(0, -1), mean: vectors[vectors.length - 1] };
  return { counts, draws: vectors, mean: Float64Array.from(categories, (shares) => sum(shares) / shares.length) };
}

function eachForecast(block: CompositionBlock, rule: (forecast: ReturnType<typeof sharesAt>) => number): Float64Array {
  return Float64Array.from(block.forecasts, (_, index) => rule(sharesAt(block, index)));
}

const isCount = (value: number): boolean => Number.isInteger(value) && value >= 0;

export function compositionMetrics(): MetricSet<CompositionBlock> {
  return {
    defaults: ["brier_score", "energy_score"],
    metrics: {
      brier_score: {
        compute: (block) => eachForecast(block, ({ counts, mean }) => brierOfShares(counts, mean)),
        whyMissing: "nothing was counted",
      },
      energy_score: {
        compute: (block) =>
          eachForecast(block, ({ counts, draws }) =>
            draws.length > 0 && counts.every(isCount) && sum(counts) > 0 ? energyOfShares(counts, draws) : Number.NaN,
          ),
        obstacle: ({ predicted, dimensions, hasMean }) =>
          predicted.cols === dimensions && !hasMean.includes(false) ? "listed" : undefined,
        whyMissing: "it needs draws, and observations that are counts",
      },
    },
    argumentsFor: caseAt,
  };
}
